package org.rdfgit.internal.ops.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.Counts;
import org.rdfgit.LogOptions;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Refs;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.AddMode;
import org.rdfgit.internal.git.Autostash;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.git.MergeChoices;
import org.rdfgit.internal.git.RebaseState;
import org.rdfgit.internal.git.RefReader;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.RootRefs;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.merge.ConflictMarking;
import org.rdfgit.internal.merge.MarkedTree;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.ops.worktree.WorkTreeState;
import org.rdfgit.internal.transaction.CommitKind;
import org.rdfgit.internal.transaction.NewCommit;
import org.rdfgit.internal.transaction.Transaction;
import org.rdfgit.internal.transaction.Transactions;

/**
 * Replays the local commits on fetched ones, with our cherry-pick. Without a conflict the branch
 * moves once. At a conflict HEAD is detached, as in Git, and the branch stays until the rebase is
 * finished.
 */
public final class RebaseOperation {
  private static final MergeResult.Operation PULL = MergeResult.Operation.PULL;

  private final ArchiveManager archives;
  private final Transactions transactions;
  private final RefWriter refs;
  private final CommitGraph graph;
  private final Repository git;
  private final RebaseState state;

  /** The old and the new id of each commit that is replayed and not recorded in the state yet. */
  private final StringBuilder rewritten = new StringBuilder();

  public RebaseOperation(ArchiveManager archives, Transactions transactions, RefWriter refs) {
    this.archives = archives;
    this.transactions = transactions;
    this.refs = refs;
    graph = archives.graph();
    git = graph.repository();
    state = new RebaseState(git);
  }

  /**
   * Starts a rebase, or fast-forwards if there is nothing to replay.
   *
   * @param earlierTips where the fetched branch has been; commits that they have are not the user's
   *     own
   */
  public MergeResult start(
      RevCommit onto,
      String name,
      List<ObjectId> earlierTips,
      MergeOptions options,
      MergeSettings settings)
      throws IOException {
    new RepositoryState(git).requireNone();
    Optional<RevCommit> head = graph.head();
    if (head.isEmpty()
        || settings.fastForward() == MergeOptions.FastForward.ONLY
        || graph.isAncestor(head.get(), onto)) {
      return new MergeOperation(archives, transactions, options, settings.onlyFastForward())
          .merge(onto, name, name);
    }
    if (graph.isAncestor(onto, head.get())) {
      return new MergeResult(
          PULL, MergeResult.Outcome.UP_TO_DATE, List.of(), Counts.NONE, List.of());
    }
    if (state.exists() || options.noCommit()) {
      throw Errors.badInput(
          state.exists()
              ? "plain Git is running a rebase"
              : "a rebase cannot stop before its commits");
    }
    List<RevCommit> todo = localCommits(head.get(), onto, earlierTips, settings);
    if (!options.dryRun()) {
      if (settings.autostash().isPresent()) {
        transactions.autostash(settings.autostash().get());
      }
      requireClean();
      transactions.requireHook("pre-rebase", List.of(onto.name()));
    }
    Optional<String> branch =
        new RefReader(graph).currentBranch().map(own -> Constants.R_HEADS + own);
    RebaseState.Start start = new RebaseState.Start(branch, head.get(), onto);
    return archives.withSourcesOf(List.of(onto), () -> replay(start, todo, options));
  }

  private List<RevCommit> localCommits(
      RevCommit head, RevCommit onto, List<ObjectId> earlierTips, MergeSettings settings)
      throws IOException {
    LogOptions range = new LogOptions().topological(true).range(onto.name() + ".." + head.name());
    for (ObjectId tip : earlierTips) {
      if (git.getObjectDatabase().has(tip) && graph.isAncestor(graph.parse(tip), head)) {
        range.range('^' + tip.name());
      }
    }
    List<RevCommit> commits = LogWalk.walk(graph, range).map(graph::parse).toList();
    String mode = settings.rebase().orElseThrow();
    GitConfig config = GitSetup.of(git).config();
    boolean hasMerges = commits.stream().anyMatch(commit -> commit.getParentCount() > 1);
    if (!GitConfig.isTrue(mode) && (!mode.matches("m|merges") || hasMerges)) {
      throw MergeSettings.unsupported("pull.rebase is " + mode);
    }
    if (hasMerges && !GitConfig.isFalse(config.value("rebase.rebaseMerges").orElse("false"))) {
      throw MergeSettings.unsupported("rebase.rebaseMerges asks to keep a merge");
    }
    if (config.flag("rebase.updateRefs")) {
      for (Refs.Named other : new RefReader(graph).list(Constants.R_HEADS)) {
        if (!other.name().equals(git.getBranch())
            && commits.contains(graph.resolve(other.commit()))) {
          throw MergeSettings.unsupported(
              "rebase.updateRefs asks to move the branch " + other.name() + " too");
        }
      }
    }
    commits.removeIf(commit -> commit.getParentCount() > 1);
    Collections.reverse(commits);
    return commits;
  }

  private void requireClean() throws IOException {
    if (!git.isBare() && !new WorkTreeState(archives).isClean()) {
      throw Errors.refused(
          "a rebase needs a working tree without uncommitted changes",
          "Commit them, or set rebase.autoStash, and try again.");
    }
  }

  /** Commits the step that has stopped, and goes on. */
  public MergeResult proceed() throws IOException {
    MergeContinuation continuation = new MergeContinuation(archives, transactions, refs);
    Optional<RepositoryState.Step> step = new RepositoryState(git).step();
    MergeOptions options = keptOptions();
    List<Commit> made = new ArrayList<>();
    if (step.isPresent()) {
      List<String> edited = continuation.editedByHand();
      if (continuation.changesNothing(edited)) {
        continuation.undo(graph.resolve(Constants.HEAD));
      } else {
        made.addAll(commitSettled(step.get(), edited));
      }
    }
    state.clearStop();
    requireClean();
    MergeResult rest = replayRest(options);
    made.addAll(rest.commits());
    return new MergeResult(PULL, rest.outcome(), made, rest.counts(), rest.conflicts());
  }

  private List<Commit> commitSettled(RepositoryState.Step step, List<String> edited)
      throws IOException {
    try (Transaction transaction = transactions.begin(CommitKind.PICK)) {
      RevCommit commit =
          transaction.commitIndex(
              describe(step.commit()),
              transaction.tip().stream().toList(),
              index -> index.add(edited, AddMode.ALL),
              true);
      transaction.finishAs("rebase (continue)");
      state.advance(state.todo(), step.commit().name() + ' ' + commit.name() + '\n');
      return transaction.commits();
    }
  }

  /** Drops the step that has stopped, and goes on. */
  public MergeResult skip() throws IOException {
    MergeOptions options = keptOptions();
    new MergeContinuation(archives, transactions, refs).undo(graph.resolve(Constants.HEAD));
    state.clearStop();
    return replayRest(options);
  }

  /** Goes back to the branch as it was. */
  public void abort() throws IOException {
    RebaseState.Start start = state.start();
    MergeContinuation continuation = new MergeContinuation(archives, transactions, refs);
    if (start.branch().isEmpty()) {
      continuation.undo(graph.parse(start.head()));
    } else {
      String branch = start.branch().get();
      continuation.undo(
          graph.resolve(branch),
          () -> refs.attachHead(branch, "rebase (abort): returning to " + branch));
    }
    end();
  }

  private MergeOptions keptOptions() throws IOException {
    return new MergeOptions().renames(new RepositoryState(git).choices().followsRenames());
  }

  private MergeResult replayRest(MergeOptions options) throws IOException {
    return replay(state.start(), state.todo().stream().map(graph::parse).toList(), options);
  }

  private MergeResult replay(RebaseState.Start start, List<RevCommit> todo, MergeOptions options)
      throws IOException {
    try (Transaction transaction = transactions.begin(CommitKind.PICK)) {
      RevCommit onto = graph.parse(start.onto());
      Dataset before = archives.indexer().dataset(graph.parse(start.head()));
      if (!graph.isAncestor(onto, transaction.tip().orElseThrow())) {
        transaction.startFrom(onto);
      }
      Dataset dataset = transaction.dataset();
      dataset.metadata().requireNothingNewlyUnreadable(List.of(before.metadata()));
      for (int i = 0; i < todo.size(); i++) {
        archives.listener().progress("Rebasing", i, todo.size());
        RepositoryState.Step step = new RepositoryState.Step(PULL, todo.get(i));
        ThreeWayMerge merge =
            new CherryPick(archives.indexer(), step, options, Optional.empty()).mergeOnto(dataset);
        Dataset result = merge.result(options.prefer());
        if (!merge.isClean() && options.prefer().isEmpty()) {
          boolean stops = !options.dryRun() && !git.isBare();
          if (stops) {
            stop(transaction, start, todo, i, merge, result);
            new RepositoryState(git).save(MergeChoices.of(options));
          }
          return new MergeResult(
              PULL,
              MergeResult.Outcome.STOPPED,
              stops ? transaction.commits() : List.of(),
              before.changesTo(result, archives.archive()).counts(),
              new ConflictList(archives, archives.archive(), merge).all());
        }
        if (result.source().tree().changesSince(dataset.source().tree()).isEmpty()
            && !wasEmpty(todo.get(i))) {
          archives
              .listener()
              .warning(
                  todo.get(i).abbreviate(7).name()
                      + " is left out, since the fetched commits have its changes");
        } else if (options.dryRun()) {
          dataset = result;
        } else {
          rewritten
              .append(todo.get(i).name())
              .append(' ')
              .append(transaction.commit(describe(todo.get(i)), result).name())
              .append('\n');
          dataset = transaction.dataset();
        }
      }
      Counts counts = before.changesTo(dataset, archives.archive()).counts();
      if (!options.dryRun()) {
        finish(transaction, start);
      }
      return new MergeResult(
          PULL, MergeResult.Outcome.MERGED, transaction.commits(), counts, List.of());
    }
  }

  private boolean wasEmpty(RevCommit commit) {
    return graph
        .firstParent(commit)
        .filter(parent -> parent.getTree().equals(commit.getTree()))
        .isPresent();
  }

  /** The message and the author stay as they are. */
  private NewCommit describe(ObjectId commit) {
    Commit origin = graph.describe(commit);
    return transactions
        .describe(new CommitDetails(), origin.id(), Optional.of(origin.author()))
        .withMessage(origin.message());
  }

  /**
   * The list of what is left only shrinks after HEAD has moved, so a crash in between loses no
   * commit.
   */
  private void stop(
      Transaction transaction,
      RebaseState.Start start,
      List<RevCommit> todo,
      int at,
      ThreeWayMerge merge,
      Dataset undecided)
      throws IOException {
    RepositoryState.Step step = new RepositoryState.Step(PULL, todo.get(at));
    ConflictMarking marking =
        new ConflictMarking(archives.indexer(), merge, CherryPick.theirName(step));
    MarkedTree marked = marking.all(undecided);
    NewCommit description = describe(step.commit());
    transaction.requireNothingInTheWay(marked.tree());
    if (!state.isOwn()) {
      state.begin(start, todo);
      new RootRefs(git).write(Constants.ORIG_HEAD, start.head());
    }
    if (new RefReader(graph).currentBranch().isPresent()) {
      refs.detachHead(start.head(), "rebase (start): checkout " + start.onto().name());
    }
    transaction.finishAs("rebase (pick)");
    state.advance(todo.subList(at, todo.size()), rewritten.toString());
    state.stopAt(step.commit(), description.author(), description.message());
    transaction.stop(marked.tree(), marking.stages(marked), step, description);
    state.advance(todo.subList(at + 1, todo.size()), "");
  }

  private void finish(Transaction transaction, RebaseState.Start start) throws IOException {
    String reason =
        "rebase (finish): "
            + start.branch().orElse(Constants.HEAD)
            + " onto "
            + start.onto().name();
    RevCommit tip = transaction.tip().orElseThrow();
    if (!graph.head().equals(transaction.tip())) {
      transaction.finish(reason);
    }
    String pairs = (state.isOwn() ? state.rewritten() : "") + rewritten;
    if (state.isOwn()) {
      state.advance(List.of(), rewritten.toString());
      if (start.branch().isPresent()) {
        if (!graph.resolve(start.branch().get()).equals(tip)) {
          refs.move(start.branch().get(), start.head(), tip, reason);
        }
        refs.attachHead(
            start.branch().get(), "rebase (finish): returning to " + start.branch().get());
      }
      end();
    }
    if (!git.isBare()) {
      archives.afterWrite(
          "write ORIG_HEAD", () -> new RootRefs(git).write(Constants.ORIG_HEAD, start.head()));
    }
    if (!pairs.isEmpty()) {
      transaction.rewrote("rebase", pairs);
    }
  }

  private void end() throws IOException {
    new Autostash(git, archives.listener()).takeFromRebase();
    state.drop();
  }
}
