package org.rdfgit.internal.ops.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.IOFunction;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Counts;
import org.rdfgit.Import;
import org.rdfgit.Listener;
import org.rdfgit.SparkOptions;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.spill.Scratch;

/**
 * Works out on other machines what some dumps change in the layout {@code patches}. It is found
 * with {@link java.util.ServiceLoader}.
 */
public interface DistributedImporter {
  /**
   * Imports that follow a commit.
   *
   * @param countsRemovals whether each is also compared with its last release: the last import
   *     before it that has a tag, or else {@code release}
   */
  record Plan(
      CommitGraph graph,
      Optional<RevCommit> head,
      List<Import> imports,
      boolean countsRemovals,
      Optional<RevCommit> release,
      SparkOptions options,
      Listener listener) {}

  /**
   * What one import does.
   *
   * @param edit gives its tree from its parent's
   * @param readAll whether every earlier patch could be read
   */
  record Outcome(
      UnaryOperator<Tree> edit,
      Counts counts,
      long releaseSize,
      long removedSinceRelease,
      boolean readAll) {}

  /** Returns the tree of an import that changes no statement. */
  Tree unchanged(Tree parent, Scratch scratch);

  /** Does the work, and hands it on. The files of the outcomes exist only during that call. */
  <T> T run(Plan plan, IOFunction<List<Outcome>, T> commit) throws IOException;
}
