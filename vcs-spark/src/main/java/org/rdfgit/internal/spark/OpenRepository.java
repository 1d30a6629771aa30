package org.rdfgit.internal.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.git.GitObjectReader;
import org.rdfgit.internal.git.setup.ConfiguredRepository;

/** A repository that is open for reading its commits, under the rules of Git's settings. */
public final class OpenRepository implements AutoCloseable {
  private final Repository git;
  private final ObjectReader reader;
  private final CommitGraph graph;

  public OpenRepository(Path folder, Listener listener) {
    git = GitErrors.TRANSLATOR.call(() -> ConfiguredRepository.open(folder, Map.of()));
    reader = new GitObjectReader(git, git.newObjectReader());
    graph = new CommitGraph(git, reader, listener);
  }

  /** Opens on an executor the Git directory that the driver has found. */
  static OpenRepository onExecutor(String gitDirectory) {
    if (!Files.isDirectory(Path.of(gitDirectory))) {
      throw Errors.repository(
          "an executor cannot read " + gitDirectory,
          "Put the repository on a file system that every executor has under that path.");
    }
    return new OpenRepository(Path.of(gitDirectory), Listener.SILENT);
  }

  public CommitGraph graph() {
    return graph;
  }

  /** Returns what the executors are to open. */
  public static String location(Repository git) {
    return git.getCommonDirectory().toPath().toAbsolutePath().normalize().toString();
  }

  @Override
  public void close() {
    reader.close();
    git.close();
  }
}
