package org.rdfgit.internal.ops.admin;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckRunner;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.ops.worktree.WorkTreeState;

/** Runs the checks on request: at a commit, on the index, or on the working tree. */
public final class CheckOperation {
  private CheckOperation() {}

  public static CheckReport run(ArchiveManager archives, CheckOptions options) throws IOException {
    CommitGraph graph = archives.graph();
    List<? extends ObjectId> incoming =
        options.at().isPresent()
            ? List.of(graph.resolveOrPosition(options.at().get()))
            : new RepositoryState(graph.repository()).mergeHeads();
    return archives.withSourcesOf(incoming, () -> check(archives, options));
  }

  private static CheckReport check(ArchiveManager archives, CheckOptions options)
      throws IOException {
    CommitGraph graph = archives.graph();
    if (options.accept().isPresent()
        && (options.at().isPresent() || options.staged() || graph.repository().isBare())) {
      throw Errors.badInput("only the findings of the working tree can be accepted");
    }
    if (options.accept().filter(String::isBlank).isPresent()) {
      throw Errors.badInput("an accepted finding needs a reason");
    }
    CheckTarget target;
    if (options.at().isEmpty() && !graph.repository().isBare()) {
      target = uncommitted(archives, options.staged());
    } else if (options.staged()) {
      throw Errors.badInput("what is staged is neither at a commit nor in a bare repository");
    } else {
      RevCommit commit = graph.resolveOrPosition(options.at().orElse(Constants.HEAD));
      target = CheckTarget.of(archives, commit, archives.indexer().dataset(commit));
    }
    Indexer indexer = archives.indexer();
    Dataset dataset = target.dataset();
    indexer.unreadFiles(dataset).reportAll(dataset.source().tree(), List.of());
    indexer.reportCopy(dataset.source());
    options.since().ifPresent(graph::resolveOrPosition);
    options.since().ifPresent(target::since);
    CheckReport report = CheckRunner.run(target, options);
    if (report.since() != null) {
      target
          .release()
          .ifPresent(release -> indexer.reportCopy(release.dataset().source(), dataset));
    }
    return report;
  }

  private static CheckTarget uncommitted(ArchiveManager archives, boolean staged)
      throws IOException {
    CommitGraph graph = archives.graph();
    Optional<RevCommit> head = graph.head();
    WorkTreeState state = new WorkTreeState(archives);
    Dataset dataset = staged ? state.staged() : state.everything();
    if (!staged
        && head.isPresent()
        && state.isClean()
        && dataset.pending().isEmpty()
        && dataset.metadata().unreadable().size() == state.head().metadata().unreadable().size()) {
      // A checkout of a release is compared with the release before it, not with itself.
      return CheckTarget.of(archives, head.get(), dataset);
    }
    Stream<RevCommit> merging =
        new RepositoryState(graph.repository()).mergeHeads().stream().map(graph::parse);
    CheckTarget target =
        new CheckTarget(
            archives, archives.indexer(), dataset, Stream.concat(head.stream(), merging).toList());
    return staged ? target.incoming() : target;
  }
}
