package org.rdfgit.internal.ops.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.Conflict;
import org.rdfgit.Counts;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.ops.worktree.CommitOperation;
import org.rdfgit.internal.transaction.Transactions;

/** Ends a merge, revert or cherry-pick that has stopped: by its commit, or by undoing it. */
public final class MergeContinuation {
  private final ArchiveManager archives;
  private final Transactions transactions;
  private final RefWriter refs;
  private final Repository git;
  private final CommitGraph graph;
  private final RepositoryState state;
  private final Sequencer sequencer;

  public MergeContinuation(ArchiveManager archives, Transactions transactions, RefWriter refs) {
    this.archives = archives;
    this.transactions = transactions;
    this.refs = refs;
    graph = archives.graph();
    git = graph.repository();
    state = new RepositoryState(git);
    sequencer = new Sequencer(git);
  }

  public MergeResult proceed() throws IOException {
    MergeResult.Operation operation = operation();
    List<RepositoryState.Step> steps = sequencer.steps();
    MergeOptions options = sequencer.options();
    RevCommit head = graph.resolve(Constants.HEAD);
    List<Commit> commits = new ArrayList<>();
    if (state.isInProgress()) {
      List<String> edited = editedByHand();
      if (operation == MergeResult.Operation.MERGE || !changesNothing(edited)) {
        commits.add(
            new CommitOperation(graph, transactions)
                .commit(new CommitOptions(new CommitDetails()).paths(edited)));
      } else {
        archives
            .listener()
            .warning(
                "as it was settled, "
                    + (steps.size() > 1 ? "this step" : "it")
                    + " changes nothing, so it gets no commit");
        undo(head);
      }
    }
    return runRemainingSteps(operation, head, commits, steps, options);
  }

  public MergeResult skip() throws IOException {
    MergeResult.Operation operation = operation();
    if (operation == MergeResult.Operation.MERGE) {
      throw Errors.of(
          ErrorCode.NO_STEP_TO_SKIP, "a merge has no step to skip", "To drop it, abort it.");
    }
    RevCommit head = graph.resolve(Constants.HEAD);
    undo(head);
    return runRemainingSteps(
        operation, head, new ArrayList<>(), sequencer.steps(), sequencer.options());
  }

  public void abort() throws IOException {
    operation();
    RevCommit head = graph.resolve(Constants.HEAD);
    Optional<RevCommit> start = sequencer.start(head).map(graph::parse);
    if (start.isEmpty() && !sequencer.steps().isEmpty()) {
      archives
          .listener()
          .warning("the branch has moved since the run stopped, so its commits stay");
    }
    undo(start.orElse(head));
    sequencer.drop();
  }

  private MergeResult.Operation operation() throws IOException {
    Optional<RepositoryState.Step> step = state.step();
    if (step.isEmpty() && state.isInProgress()) {
      return MergeResult.Operation.MERGE;
    }
    List<RepositoryState.Step> steps = sequencer.steps();
    MergeResult.Operation operation =
        step.or(() -> steps.stream().findFirst())
            .orElseThrow(RepositoryState::nothingInProgress)
            .operation();
    if (operation == MergeResult.Operation.REBASE) {
      throw Errors.badInput(
          "plain Git is running a rebase", "Use 'git rebase --continue' or 'git rebase --abort'.");
    }
    return operation;
  }

  private MergeResult runRemainingSteps(
      MergeResult.Operation operation,
      RevCommit head,
      List<Commit> commits,
      List<RepositoryState.Step> steps,
      MergeOptions options)
      throws IOException {
    List<Conflict> conflicts = List.of();
    if (steps.size() > 1) {
      MergeResult rest =
          new SequenceOperation(archives, transactions, options)
              .run(steps.subList(1, steps.size()));
      commits.addAll(rest.commits());
      conflicts = rest.conflicts();
    }
    if (conflicts.isEmpty()) {
      sequencer.drop();
    }
    Indexer indexer = archives.indexer();
    Counts counts =
        indexer.dataset(head).changesTo(indexer.dataset(graph.head()), indexer.archive()).counts();
    return new MergeResult(
        operation,
        conflicts.isEmpty() ? MergeResult.Outcome.MERGED : MergeResult.Outcome.STOPPED,
        commits,
        counts,
        conflicts);
  }

  /** Returns the unmerged files, unless one of them still has a conflict. */
  List<String> editedByHand() throws IOException {
    Optional<RepositoryState.Step> step = state.step();
    List<Conflict> open =
        step.isEmpty()
            ? List.of()
            : new ConflictResolution(archives, step.get()).current().conflicts();
    try (Index index = Index.read(graph)) {
      if (!open.isEmpty() || step.isEmpty()) {
        CheckoutPlan.requireMerged(index);
      }
      return List.copyOf(index.unmerged());
    }
  }

  boolean changesNothing(List<String> edited) throws IOException {
    Indexer indexer = archives.indexer();
    Dataset head = indexer.dataset(graph.head());
    Tree tree = head.source().tree();
    try (Index index = Index.read(graph)) {
      Dataset staged =
          indexer.pending(head, tree.with(index.changesSince(tree)).with(index.readFiles(edited)));
      return staged.metadata().unreadable().size() <= head.metadata().unreadable().size()
          && indexer.layoutOf(staged.source()).squash(head, staged).changesSince(tree).isEmpty();
    }
  }

  /** Puts back what is staged or unmerged, as {@code git reset --merge} does. */
  void undo(RevCommit target) throws IOException {
    RevCommit head = graph.resolve(Constants.HEAD);
    String name = state.mergeHeads().isEmpty() ? target.name() : Constants.HEAD;
    undo(target, () -> refs.move(Constants.HEAD, head, target, "reset: moving to " + name));
  }

  void undo(RevCommit target, IORunnable moveHead) throws IOException {
    Tree tree = graph.tree(Optional.of(target));
    try (Index index = Index.lock(graph)) {
      SortedSet<String> paths = CheckoutPlan.differing(tree, index);
      // Work from before the stop that has been staged since is only unstaged.
      NavigableSet<String> files = new TreeSet<>(paths);
      state.uncommittedPaths().forEach(files::remove);
      Set<String> inTheWay = index.scan().unstagedAmong(files);
      // A merge moves only the entry of a submodule, so its checkout differs without any edit.
      inTheWay.removeIf(path -> tree.get(path).filter(Blob::isSubmodule).isPresent());
      if (!inTheWay.isEmpty()) {
        throw Errors.of(
            ErrorCode.UNSTAGED_CHANGES,
            "edits that are not staged would be overwritten: " + CheckoutPlan.name(inTheWay),
            "Copy them elsewhere and restore those files; or stage them, to give them up.");
      }
      state.clear();
      new Journal(git)
          .write(
              new CheckoutPlan(CheckoutPlan.overwriting(paths, tree).index(), files),
              index,
              moveHead);
    }
  }
}
