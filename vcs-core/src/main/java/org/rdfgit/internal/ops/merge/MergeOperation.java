package org.rdfgit.internal.ops.merge;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Counts;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.MergeChoices;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.merge.ConflictMarking;
import org.rdfgit.internal.merge.MarkedTree;
import org.rdfgit.internal.merge.MergeBases;
import org.rdfgit.internal.merge.MergeContext;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.transaction.CommitKind;
import org.rdfgit.internal.transaction.NewCommit;
import org.rdfgit.internal.transaction.Transaction;
import org.rdfgit.internal.transaction.Transactions;

/** Merges a commit into the current branch. */
public final class MergeOperation {
  private static final MergeResult.Operation MERGE = MergeResult.Operation.MERGE;

  private final ArchiveManager archives;
  private final Transactions transactions;
  private final MergeOptions options;
  private final MergeSettings settings;
  private final CommitGraph graph;
  private final Repository git;

  public MergeOperation(
      ArchiveManager archives,
      Transactions transactions,
      MergeOptions options,
      MergeSettings settings) {
    this.settings = settings;
    this.archives = archives;
    this.transactions = transactions;
    this.options = options;
    graph = archives.graph();
    git = graph.repository();
  }

  public MergeResult merge(String given) throws IOException {
    String revision = graph.expand(given);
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
  public MergeResult merge(RevCommit theirs, String name, String description) throws IOException {
    if (options.about().isPresent() || options.mainline() != 1) {
      throw Errors.badInput(
          "a merge takes all changes; only a revert or cherry-pick has a resource or a mainline");
    }
    new RepositoryState(git).requireNone();
    return archives.withSourcesOf(List.of(theirs), () -> run(theirs, name, description));
  }

  private MergeResult run(RevCommit theirs, String name, String description) throws IOException {
    try (Transaction transaction = transactions.begin(CommitKind.MERGE)) {
      Optional<RevCommit> head = transaction.tip();
      List<RevCommit> bases = head.isEmpty() ? List.of() : graph.mergeBases(head.get(), theirs);
      if (bases.contains(theirs)) {
        return result(transaction, MergeResult.Outcome.UP_TO_DATE, Counts.NONE);
      }
      requireSignature(theirs);
      if (head.isEmpty()
          || (bases.contains(head.get())
              && settings.fastForward() != MergeOptions.FastForward.NEVER
              && !settings.noCommit())) {
        return fastForward(transaction, theirs, name);
      }
      if (settings.fastForward() == MergeOptions.FastForward.ONLY) {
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
      return threeWay(transaction, theirs, name, description);
    }
  }

  private MergeResult fastForward(Transaction transaction, RevCommit theirs, String name)
      throws IOException {
    Dataset before = transaction.dataset();
    Dataset after = archives.indexer().dataset(theirs);
    after.metadata().requireNothingNewlyUnreadable(List.of(before.metadata()));
    after.metadata().warnOfUnreadable(archives.listener());
    reportUnread(before.source().tree(), after);
    transaction.fastForward(theirs);
    Counts counts = before.changesTo(after, archives.archive()).counts();
    if (!options.dryRun()) {
      putWorkAside();
      transaction.finish(action(name) + ": Fast-forward");
    }
    return result(transaction, MergeResult.Outcome.FAST_FORWARD, counts);
  }

  /** A dry run finishes no transaction, which would tell of these files. */
  private void reportUnread(Tree before, Dataset after) {
    if (options.dryRun()) {
      archives.indexer().unreadFiles(after).reportChangedSince(before);
    }
  }

  private MergeResult threeWay(
      Transaction transaction, RevCommit theirs, String name, String description)
      throws IOException {
    RevCommit head = transaction.tip().orElseThrow();
    NewCommit commit = options.dryRun() ? null : describe(head, theirs, name, description);
    if (commit != null) {
      putWorkAside();
      transaction.requireNothingStaged();
    }
    ThreeWayMerge merge =
        new MergeBases(
                archives.indexer(),
                MergeContext.of(
                    git,
                    name,
                    path -> settings.pulling() ? theirs.name() : name,
                    MergeChoices.of(options)))
            .merge(head, theirs);
    boolean settled = merge.isClean() || options.prefer().isPresent();
    Dataset merged = merge.result(options.prefer());
    merged.metadata().warnOfUnreadable(archives.listener());
    reportUnread(archives.graph().tree(Optional.of(head)), merged);
    Counts counts = merged.pending().counts();
    if (settled && !settings.noCommit()) {
      if (commit == null) {
        transaction.check(merged, List.of(head, theirs));
      } else {
        transaction.commitMerge(commit, merged, theirs);
        transaction.finish(action(name) + ": Merge made by rdfgit");
      }
      return result(transaction, MergeResult.Outcome.MERGED, counts);
    }
    if (commit != null && !git.isBare()) {
      ConflictMarking marking = new ConflictMarking(archives.indexer(), merge, name);
      MarkedTree marked =
          settled ? new MarkedTree(merged.source().tree(), new TreeSet<>()) : marking.all(merged);
      transaction.stop(
          marked.tree(), marking.stages(marked), new RepositoryState.Step(MERGE, theirs), commit);
      new RepositoryState(git).save(MergeChoices.of(options));
    }
    return new MergeResult(
        MERGE,
        MergeResult.Outcome.STOPPED,
        List.of(),
        counts,
        settled ? List.of() : new ConflictList(archives, archives.archive(), merge).all());
  }

  private NewCommit describe(RevCommit head, RevCommit theirs, String name, String description)
      throws IOException {
    Optional<String> given = options.details().message();
    String message =
        given.isPresent() ? given.get() : MergeMessage.of(graph, head, theirs, name, description);
    return transactions
        .describe(options.details(), message, Optional.empty())
        .withOrigin(List.of("merge"), Optional.empty());
  }

  private String action(String name) {
    return settings.pulling() ? "pull" : "merge " + name;
  }

  private void putWorkAside() throws IOException {
    if (settings.autostash().isPresent() && graph.head().isPresent()) {
      transactions.autostash(settings.autostash().get());
    }
  }

  private void requireSignature(RevCommit theirs) throws IOException {
    GitSetup setup = GitSetup.of(git);
    if (setup.config().flag("merge.verifySignatures")) {
      String level = setup.config().value("gpg.minTrustLevel").orElse("marginal");
      if (setup
              .require("merge.verifySignatures")
              .withConfig("gpg.minTrustLevel", level)
              .attempt("verify-commit", theirs.name())
              .code()
          != 0) {
        throw Errors.refused(
            theirs.abbreviate(7).name()
                + " has no good and trusted signature, which merge.verifySignatures asks for");
      }
    }
  }

  private static MergeResult result(
      Transaction transaction, MergeResult.Outcome outcome, Counts counts) {
    return new MergeResult(MERGE, outcome, transaction.commits(), counts, List.of());
  }
}
