package org.rdfgit.internal.repo;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitOptions;
import org.rdfgit.Counts;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.merge.ConflictMarking;
import org.rdfgit.internal.merge.MarkedTree;
import org.rdfgit.internal.merge.MergeBases;
import org.rdfgit.internal.merge.ThreeWayMerge;

/** Merges a commit into the current branch. */
final class Merger {
  private static final MergeResult.Operation MERGE = MergeResult.Operation.MERGE;

  private static final String HOOK = "pre-merge-commit";

  private final Session session;
  private final Repository git;
  private final CommitGraph graph;
  private final MergeOptions options;
  private final Landing landing;

  Merger(Session session, MergeOptions options) {
    this.session = session;
    this.options = options;
    git = session.git();
    graph = session.graph();
    landing = new Landing(session);
  }

  MergeResult merge(String revision) throws IOException {
    RevCommit theirs = graph.resolve(revision);
    Ref ref =
        Repository.isValidRefName(Constants.R_HEADS + revision) ? git.findRef(revision) : null;
    String full = ref == null ? "" : ref.getName();
    String kind =
        full.startsWith(Constants.R_HEADS)
            ? "branch"
            : full.startsWith(Constants.R_TAGS)
                ? "tag"
                : full.startsWith(Constants.R_REMOTES) ? "remote-tracking branch" : "commit";
    return merge(theirs, revision, kind + " '" + revision + "'");
  }

  /**
   * Merges a commit.
   *
   * @param name what markers and the reflog call it
   * @param description what the message calls it
   */
  MergeResult merge(RevCommit theirs, String name, String description) throws IOException {
    if (options.about().isPresent() || options.mainline() != 1) {
      throw Errors.badInput(
          "a merge takes all changes; only a revert or cherry-pick has a resource or a mainline");
    }
    new RepositoryState(git).requireNone();
    Optional<RevCommit> head = graph.head();
    List<RevCommit> bases = head.isEmpty() ? List.of() : graph.mergeBases(head.get(), theirs);
    if (bases.contains(theirs)) {
      return new MergeResult(
          MERGE, MergeResult.Outcome.UP_TO_DATE, List.of(), Counts.NONE, List.of());
    }
    if (head.isEmpty()
        || (bases.contains(head.get())
            && options.fastForward() != MergeOptions.FastForward.NEVER
            && !options.noCommit())) {
      return fastForward(head, theirs, name);
    }
    if (options.fastForward() == MergeOptions.FastForward.ONLY) {
      throw Errors.of(
          ErrorCode.NOT_FAST_FORWARD,
          "the branches have diverged, so this is no fast-forward",
          "Allow a merge commit.");
    }
    if (bases.isEmpty() && !options.allowUnrelated()) {
      throw Errors.of(
          ErrorCode.UNRELATED_HISTORIES,
          "the two histories have no commit in common",
          "In a shallow clone, fetch more: git fetch --unshallow",
          "To join them all the same, allow unrelated histories.");
    }
    return threeWay(head.get(), theirs, name, description);
  }

  private MergeResult fastForward(Optional<RevCommit> head, RevCommit theirs, String name)
      throws IOException {
    Indexer indexer = session.indexer();
    Dataset before = indexer.dataset(head);
    Dataset after = indexer.dataset(theirs);
    after.metadata().requireNothingNewlyUnreadable(List.of(before.metadata()));
    after.metadata().warnOfUnreadable(session.listener());
    new Gate(session).require(theirs);
    Counts counts = before.changesTo(after, indexer.archive()).counts();
    if (!options.dryRun()) {
      advance(head, theirs, "merge " + name + ": Fast-forward");
    }
    return new MergeResult(
        MERGE,
        MergeResult.Outcome.FAST_FORWARD,
        List.of(graph.describe(theirs)),
        counts,
        List.of());
  }

  private MergeResult threeWay(RevCommit head, RevCommit theirs, String name, String description)
      throws IOException {
    String into = git.getBranch();
    String message =
        options
            .details()
            .message()
            .orElse(
                "Merge "
                    + description
                    + (Set.of("main", "master", head.name()).contains(into)
                        ? ""
                        : " into " + into));
    Optional<NewCommit> commit =
        options.dryRun()
            ? Optional.empty()
            : Optional.of(session.people().describe(options.details(), message, Optional.empty()));
    if (commit.isPresent()) {
      landing.requireNothingStaged(graph.tree(Optional.of(head)));
    }
    Indexer indexer = session.indexer();
    Dataset base = new MergeBases(graph, indexer).of(head, theirs);
    ThreeWayMerge merge =
        new ThreeWayMerge(
            indexer, session.listener(), base, indexer.dataset(head), indexer.dataset(theirs));
    boolean settled = merge.isClean() || options.prefer().isPresent();
    Dataset result = options.prefer().map(merge::result).orElseGet(merge::undecided);
    result.metadata().warnOfUnreadable(session.listener());
    Counts counts = result.pending().counts();
    if (settled && !options.noCommit()) {
      new Gate(session).require(result, List.of(head, theirs));
    }
    if (settled
        && !options.noCommit()
        && commit.isPresent()
        && !git.isBare()
        && session.hooks().has(HOOK)) {
      // The hook expects the merge in the index. If it refuses, the merge stays there, as in Git.
      landing.stop(
          merge,
          new MarkedTree(result.source().tree(), new TreeSet<>()),
          new RepositoryState.Step(MERGE, theirs),
          commit.get().message());
      git.writeOrigHead(head);
      Commit made = new Committer(session).commit(new CommitOptions(options.details()), HOOK);
      session.tellAfterwards("post-merge", "0");
      return new MergeResult(MERGE, MergeResult.Outcome.MERGED, List.of(made), counts, List.of());
    }
    if (!settled || options.noCommit()) {
      if (commit.isPresent() && !git.isBare()) {
        MarkedTree marked =
            settled
                ? new MarkedTree(result.source().tree(), new TreeSet<>())
                : new ConflictMarking(indexer, merge, name).all(result);
        landing.stop(
            merge, marked, new RepositoryState.Step(MERGE, theirs), commit.get().message());
        git.writeOrigHead(head);
      }
      return new MergeResult(
          MERGE,
          MergeResult.Outcome.STOPPED,
          List.of(),
          counts,
          settled ? List.of() : new ConflictList(session, indexer.archive(), merge).all());
    }
    if (commit.isEmpty()) {
      return new MergeResult(MERGE, MergeResult.Outcome.MERGED, List.of(), counts, List.of());
    }
    RevCommit made =
        landing.store(commit.get().reviewedBy(session.hooks()), result, List.of(head, theirs));
    advance(Optional.of(head), made, "merge " + name + ": Merge made by rdfgit");
    return new MergeResult(
        MERGE, MergeResult.Outcome.MERGED, List.of(graph.describe(made)), counts, List.of());
  }

  private void advance(Optional<RevCommit> head, RevCommit tip, String reason) throws IOException {
    landing.advance(head, tip, reason);
    session.tellAfterwards("post-merge", "0");
    if (head.isPresent() && !git.isBare()) {
      session.afterWrite("write ORIG_HEAD", () -> git.writeOrigHead(head.get()));
    }
  }
}
