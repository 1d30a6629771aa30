package org.rdfgit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How the static methods of this package find their implementation. Programs have no use for it.
 */
public abstract class RdfGitProvider {
  private static @Nullable RdfGitProvider found;

  /** For the implementation. */
  protected RdfGitProvider() {}

  static synchronized RdfGitProvider get() {
    if (found == null) {
      found =
          ServiceLoader.load(RdfGitProvider.class, RdfGitProvider.class.getClassLoader())
              .findFirst()
              .orElseThrow();
    }
    return found;
  }

  protected abstract RdfGit init(Path folder, InitOptions options, Listener listener);

  protected abstract RdfGit open(Path folder, Map<String, String> environment, Listener listener);

  protected abstract RdfGit clone(String url, Path folder, CloneOptions options, Listener listener);

  protected abstract <T> T compareFiles(
      Path before, Path after, Listener listener, Function<Diff, T> reader);

  protected <T> T mergeFiles(
      List<Path> files,
      Conflict.@Nullable Choice prefer,
      Listener listener,
      Function<FileMerge, T> reader) {
    MergeOptions options = prefer == null ? new MergeOptions() : new MergeOptions().prefer(prefer);
    return mergeFilesWith(files, options, listener, reader);
  }

  protected abstract <T> T mergeFilesWith(
      List<Path> files, MergeOptions options, Listener listener, Function<FileMerge, T> reader);

  protected abstract List<Import> importEach(Path folder);

  protected abstract List<Import> importManifest(Path table, Listener listener);

  protected abstract Optional<String> sourceOf(String message);

  protected abstract Optional<Syntax> syntaxOf(String fileName);

  protected abstract boolean holdsGraphs(Syntax syntax);
}
