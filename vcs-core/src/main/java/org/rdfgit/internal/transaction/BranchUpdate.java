package org.rdfgit.internal.transaction;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.PendingTags;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.WorkTreeFiles;

/** Brings a result into the branch, the index and the working tree, around uncommitted work. */
public final class BranchUpdate {
  private final CommitGraph graph;
  private final Repository git;
  private final RefWriter refs;
  private @Nullable String expected;

  public BranchUpdate(CommitGraph graph, RefWriter refs) {
    this.graph = graph;
    this.refs = refs;
    git = graph.repository();
  }

  /** Sets the commit from which alone the branch may move; null for any. */
  public void expect(@Nullable String commit) {
    expected = commit;
  }

  void requireNothingInTheWay(Tree from, Tree to) throws IOException {
    if (!git.isBare()) {
      try (Index index = Index.read(graph)) {
        CheckoutPlan.safe(from, to, index, new WorkTreeFiles(git));
      }
    }
  }

  void requireNothingStaged(Tree head) throws IOException {
    if (git.isBare()) {
      return;
    }
    try (Index index = Index.read(graph)) {
      CheckoutPlan.requireMerged(index);
      Set<String> staged = index.changesSince(head).keySet();
      if (!staged.isEmpty()) {
        throw Errors.of(
            ErrorCode.STAGED_CHANGES,
            "changes are staged in " + CheckoutPlan.name(staged),
            "Commit them, or unstage them, and try again.");
      }
    }
  }

  /** Moves the current branch to a commit, and makes tags that belong to that move. */
  public void advance(
      Optional<RevCommit> head, RevCommit tip, Map<String, RevCommit> tags, String reason)
      throws IOException {
    IORunnable move = refMove(head, tip, reason);
    PendingTags pending = new PendingTags(git);
    pending.note(tip, tags);
    if (git.isBare()) {
      move.run();
    } else {
      try (Index index = Index.lock(graph)) {
        CheckoutPlan plan =
            CheckoutPlan.safe(
                graph.tree(head), graph.tree(Optional.of(tip)), index, new WorkTreeFiles(git));
        new Journal(git).write(plan, index, move);
      }
    }
    pending.settle(refs);
  }

  /** Moves the current branch to a commit of the index, which ends whatever had stopped. */
  void advance(Optional<RevCommit> head, RevCommit tip, StagedTree staged, String reason)
      throws IOException {
    IORunnable move = refMove(head, tip, reason);
    new Journal(git)
        .write(
            staged.plan(),
            staged.index,
            () -> {
              move.run();
              new RepositoryState(git).clear();
            });
    new Sequencer(git).dropIfOnLastStep();
  }

  private IORunnable refMove(Optional<RevCommit> head, RevCommit tip, String reason) {
    if (expected != null && !head.map(RevCommit::name).equals(Optional.of(expected))) {
      throw Errors.of(ErrorCode.BRANCH_MOVED, "the branch is no longer at the expected commit");
    }
    return () -> refs.move(Constants.HEAD, head.orElse(null), tip, reason);
  }

  /** See {@link Transaction#stop}. */
  void stop(
      Tree tree,
      Map<String, List<Optional<Blob>>> conflicts,
      RepositoryState.Step step,
      String message)
      throws IOException {
    WorkTreeFiles work = new WorkTreeFiles(git);
    try (Index index = Index.lock(graph)) {
      CheckoutPlan plan = CheckoutPlan.safe(graph.tree(graph.head()), tree, index, work);
      WorkTreeFiles.Scan scan = work.scan();
      Set<String> uncommitted = new TreeSet<>(scan.changed());
      uncommitted.addAll(scan.untracked());
      uncommitted.removeAll(plan.index().keySet());
      if (!Collections.disjoint(uncommitted, conflicts.keySet())) {
        uncommitted.retainAll(conflicts.keySet());
        throw Errors.refused(
            "uncommitted work is in files that have conflicts: " + CheckoutPlan.name(uncommitted),
            "Commit it, or put it aside with 'git stash -u', and try again.");
      }
      new Journal(git)
          .write(
              plan.withConflicts(conflicts, git),
              index,
              () -> new RepositoryState(git).begin(step, message, uncommitted));
    }
    Index.refreshForGit(git);
  }
}
