package org.rdfgit.internal.ops.admin;

import java.io.IOException;
import java.util.List;
import java.util.Map;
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
    return run(archives, options, Map.of());
  }

  /** Counts tags that are about to be made as releases too. */
  public static CheckReport run(
      ArchiveManager archives, CheckOptions options, Map<String, RevCommit> tags)
      throws IOException {
    CommitGraph graph = archives.graph();
    requireAcceptable(graph, options);
    List<? extends ObjectId> incoming =
        options.at().isPresent()
            ? List.of(graph.resolveOrPosition(options.at().get()))
            : new RepositoryState(graph.repository()).mergeHeads();
    CheckReport report =
        archives.withSourcesOf(
            incoming, () -> check(archives.indexer(), target(archives, options, tags), options));
    if (options.rules().isEmpty() || !report.passed()) {
      return report;
    }
    // Here the past is not read with the sources that come in, which might leave out what is lost.
    Optional<CheckReport> joint =
        target(archives, options, tags)
            .asRulesReadIt()
            .map(target -> CheckRunner.run(target, options))
            .filter(other -> !other.passed());
    if (joint.isPresent()) {
      archives
          .listener()
          .warning(
              "the dataset's settings have changed, and it fails as those of the rules read it");
    }
    return joint.orElse(report);
  }

  private static void requireAcceptable(CommitGraph graph, CheckOptions options) {
    if (options.accept().isPresent()
        && (options.at().isPresent() || options.staged() || graph.repository().isBare())) {
      throw Errors.badInput("only the findings of the working tree can be accepted");
    }
    if (options.accept().isPresent() && options.rules().isPresent()) {
      throw Errors.badInput("findings cannot be accepted under the rules of another commit");
    }
    if (options.accept().filter(String::isBlank).isPresent()) {
      throw Errors.badInput("an accepted finding needs a reason");
    }
  }

  private static CheckTarget target(
      ArchiveManager archives, CheckOptions options, Map<String, RevCommit> tags)
      throws IOException {
    CommitGraph graph = archives.graph();
    CheckTarget target;
    if (options.at().isEmpty() && !graph.repository().isBare()) {
      target = uncommitted(archives, options.staged());
    } else if (options.staged()) {
      throw Errors.badInput("what is staged is neither at a commit nor in a bare repository");
    } else {
      RevCommit commit = graph.resolveOrPosition(options.at().orElse(Constants.HEAD));
      target = CheckTarget.of(archives, commit, archives.indexer().dataset(commit));
    }
    options.since().ifPresent(graph::resolveOrPosition);
    options.since().ifPresent(target::since);
    options
        .rules()
        .map(graph::resolveOrPosition)
        .map(archives.indexer()::at)
        .ifPresent(target::withRules);
    return target.withTags(tags);
  }

  private static CheckReport check(Indexer indexer, CheckTarget target, CheckOptions options) {
    Dataset dataset = target.dataset();
    indexer.unreadFiles(dataset).reportAll(dataset.source().tree(), List.of());
    indexer.reportCopy(dataset.source());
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
