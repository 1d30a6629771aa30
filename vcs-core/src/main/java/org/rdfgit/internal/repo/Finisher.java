package org.rdfgit.internal.repo;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.WorkTreeFiles;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;

/** Ends a merge, revert or cherry-pick that has stopped: by its commit, or by undoing it. */
final class Finisher {
  private final Session session;
  private final Repository git;
  private final CommitGraph graph;
  private final RepositoryState unfinished;
  private final Sequencer sequencer;

  Finisher(Session session) {
    this.session = session;
    git = session.git();
    graph = session.graph();
    unfinished = new RepositoryState(git);
    sequencer = new Sequencer(git);
  }

  MergeResult proceed() throws IOException {
    MergeResult.Operation operation = operation();
    List<RepositoryState.Step> steps = sequencer.steps();
    MergeOptions options = sequencer.options();
    RevCommit head = graph.resolve(Constants.HEAD);
    List<Commit> commits = new ArrayList<>();
    if (unfinished.isInProgress()) {
      List<String> edited = editedByHand();
      if (operation == MergeResult.Operation.MERGE || !changesNothing(edited)) {
        commits.add(
            new Committer(session).commit(new CommitOptions(new CommitDetails()).paths(edited)));
      } else {
        session
            .listener()
            .warning(
                "as it was settled, "
                    + (steps.size() > 1 ? "this step" : "it")
                    + " changes nothing, so it gets no commit");
        undo(head);
      }
    }
    return goOn(operation, head, commits, steps, options);
  }

  MergeResult skip() throws IOException {
    MergeResult.Operation operation = operation();
    if (operation == MergeResult.Operation.MERGE) {
      throw Errors.of(
          ErrorCode.NO_STEP_TO_SKIP, "a merge has no step to skip", "To drop it, abort it.");
    }
    RevCommit head = graph.resolve(Constants.HEAD);
    undo(head);
    return goOn(operation, head, new ArrayList<>(), sequencer.steps(), sequencer.options());
  }

  void abort() throws IOException {
    operation();
    RevCommit head = graph.resolve(Constants.HEAD);
    Optional<RevCommit> start = sequencer.start(head).map(graph::parse);
    if (start.isEmpty() && !sequencer.steps().isEmpty()) {
      session.listener().warning("the branch has moved since the run stopped, so its commits stay");
    }
    undo(start.orElse(head));
    sequencer.drop();
  }

  private MergeResult.Operation operation() throws IOException {
    Optional<RepositoryState.Step> step = unfinished.step();
    if (step.isEmpty() && unfinished.isInProgress()) {
      return MergeResult.Operation.MERGE;
    }
    List<RepositoryState.Step> steps = sequencer.steps();
    MergeResult.Operation operation =
        step.or(() -> steps.stream().findFirst())
            .orElseThrow(Finisher::nothingUnderWay)
            .operation();
    if (operation == MergeResult.Operation.REBASE) {
      throw Errors.badInput(
          "plain Git is running a rebase", "Use 'git rebase --continue' or 'git rebase --abort'.");
    }
    return operation;
  }

  static RdfGitException nothingUnderWay() {
    return Errors.badInput("no merge, revert or cherry-pick is under way");
  }

  private MergeResult goOn(
      MergeResult.Operation operation,
      RevCommit head,
      List<Commit> commits,
      List<RepositoryState.Step> steps,
      MergeOptions options)
      throws IOException {
    List<Conflict> conflicts = List.of();
    if (steps.size() > 1) {
      MergeResult rest = new Picker(session, options).run(steps.subList(1, steps.size()));
      commits.addAll(rest.commits());
      conflicts = rest.conflicts();
    }
    if (conflicts.isEmpty()) {
      sequencer.drop();
    }
    Indexer indexer = session.indexer();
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
  private List<String> editedByHand() throws IOException {
    Optional<RepositoryState.Step> step = unfinished.step();
    List<Conflict> open =
        step.isEmpty() ? List.of() : new Resolver(session, step.get()).current().conflicts();
    try (Index index = Index.read(git, graph.reader())) {
      if (!open.isEmpty() || step.isEmpty()) {
        CheckoutPlan.requireMerged(index);
      }
      return List.copyOf(index.unmerged());
    }
  }

  private boolean changesNothing(List<String> edited) throws IOException {
    Indexer indexer = session.indexer();
    Dataset head = indexer.dataset(graph.head());
    Tree tree = head.source().tree();
    try (Index index = Index.read(git, graph.reader())) {
      Dataset staged =
          indexer.pending(
              head,
              tree.with(index.changesSince(tree)).with(new WorkTreeFiles(git).read(edited, index)));
      return staged.metadata().unreadable().size() <= head.metadata().unreadable().size()
          && indexer.layoutOf(staged.source()).squash(head, staged).changesSince(tree).isEmpty();
    }
  }

  /** Puts back what is staged or unmerged, as {@code git reset --merge} does. */
  private void undo(RevCommit target) throws IOException {
    Tree tree = graph.tree(Optional.of(target));
    RevCommit head = graph.resolve(Constants.HEAD);
    try (Index index = Index.lock(git, graph.reader())) {
      NavigableSet<String> paths = new TreeSet<>(index.changesSince(tree).keySet());
      paths.addAll(index.unmerged());
      // Work from before the stop that has been staged since is only unstaged.
      NavigableSet<String> files = new TreeSet<>(paths);
      unfinished.uncommittedPaths().forEach(files::remove);
      WorkTreeFiles.Scan scan = new WorkTreeFiles(git).scan();
      Set<String> inTheWay = new TreeSet<>(files);
      inTheWay.removeIf(path -> !scan.changed().contains(path) && !scan.untracked().contains(path));
      if (!inTheWay.isEmpty()) {
        throw Errors.of(
            ErrorCode.UNSTAGED_CHANGES,
            "edits that are not staged would be overwritten: " + CheckoutPlan.name(inTheWay),
            "Copy them elsewhere and restore those files; or stage them, to give them up.");
      }
      unfinished.clear();
      new Journal(git)
          .write(
              new CheckoutPlan(CheckoutPlan.overwriting(paths, tree).index(), files),
              index,
              graph.reader(),
              () -> {
                if (!target.equals(head)) {
                  session
                      .refs()
                      .move(Constants.HEAD, head, target, "reset: moving to " + target.name());
                }
              });
    }
  }
}
