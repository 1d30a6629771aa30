package org.rdfgit.internal.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rdfgit.CloneOptions;
import org.rdfgit.Diff;
import org.rdfgit.FileMerge;
import org.rdfgit.Import;
import org.rdfgit.InitOptions;
import org.rdfgit.Listener;
import org.rdfgit.MergeOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitProvider;
import org.rdfgit.Syntax;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.git.GitRepositories;
import org.rdfgit.internal.git.setup.ConfiguredRepository;
import org.rdfgit.internal.git.setup.GitLocation;
import org.rdfgit.internal.ops.history.FileComparison;
import org.rdfgit.internal.ops.ingest.FolderFilter;
import org.rdfgit.internal.ops.ingest.ImportLists;
import org.rdfgit.internal.ops.ingest.Manifest;
import org.rdfgit.internal.ops.merge.FileDriver;
import org.rdfgit.internal.ops.remote.CloneOperation;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;

/** The static methods of the public API. */
public final class DefaultProvider extends RdfGitProvider {
  @Override
  protected RdfGit init(Path folder, InitOptions options, Listener listener) {
    SettingsFile.defaults().with(options).settings();
    Map<String, String> environment = options.environment();
    Path place =
        Optional.ofNullable(environment.get("GIT_DIR")).map(folder::resolve).orElse(folder);
    if (!GitLocation.existsAt(place)) {
      GitErrors.TRANSLATOR.run(() -> GitRepositories.create(folder, options.bare(), environment));
    }
    return find(folder, environment, listener).start(Optional.of(options));
  }

  @Override
  protected RdfGit open(Path folder, Map<String, String> environment, Listener listener) {
    return find(folder, environment, listener).start(Optional.empty());
  }

  @Override
  protected RdfGit clone(String url, Path folder, CloneOptions options, Listener listener) {
    return new CloneOperation(url, folder, options, listener)
        .run(variables -> open(folder, variables, listener));
  }

  @Override
  protected <T> T compareFiles(
      Path before, Path after, Listener listener, Function<Diff, T> reader) {
    return FileComparison.run(before, after, listener, reader);
  }

  @Override
  protected <T> T mergeFilesWith(
      List<Path> files, MergeOptions options, Listener listener, Function<FileMerge, T> reader) {
    return FileDriver.mergeOutsideRepository(files, options, listener, reader);
  }

  @Override
  protected List<Import> importEach(Path folder) {
    return ImportLists.each(folder, new FolderFilter(false, Listener.SILENT));
  }

  @Override
  protected List<Import> importManifest(Path table, Listener listener) {
    return Manifest.read(table, listener);
  }

  @Override
  protected Optional<String> sourceOf(String message) {
    return CommitMessages.source(message);
  }

  @Override
  protected Optional<Syntax> syntaxOf(String fileName) {
    return Syntaxes.ofFileName(fileName).map(handler -> handler.info().syntax());
  }

  @Override
  protected boolean holdsGraphs(Syntax syntax) {
    return Syntaxes.of(syntax).has(SyntaxHandler.Trait.NAMED_GRAPHS);
  }

  private static GitRepository find(
      Path folder, Map<String, String> environment, Listener listener) {
    return new GitRepository(
        GitErrors.TRANSLATOR.call(() -> ConfiguredRepository.open(folder, environment)), listener);
  }
}
