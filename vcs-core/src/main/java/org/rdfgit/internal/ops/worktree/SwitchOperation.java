package org.rdfgit.internal.ops.worktree;

import java.io.IOException;
import java.util.Optional;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.Upstreams;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.git.WorkTreeFiles;
import org.rdfgit.internal.git.Worktrees;

/** Moves HEAD, with the index and the files. */
public final class SwitchOperation {
  private final RefWriter refs;
  private final UserHooks hooks;
  private final Listener listener;
  private final Repository git;
  private final CommitGraph graph;

  public SwitchOperation(CommitGraph graph, RefWriter refs, UserHooks hooks, Listener listener) {
    this.graph = graph;
    this.refs = refs;
    this.hooks = hooks;
    this.listener = listener;
    git = graph.repository();
  }

  public void toBranch(String branch, boolean force) throws IOException {
    String ref = Constants.R_HEADS + branch;
    if (Repository.isValidRefName(ref) && git.exactRef(ref) != null) {
      Worktrees.requireNotCheckedOut(git, ref, false);
      String reason = reason(branch);
      move(Optional.of(graph.resolve(ref)), force, () -> refs.attachHead(ref, reason));
      return;
    }
    String start =
        Upstreams.guess(git, branch)
            .orElseThrow(
                () ->
                    Errors.of(
                        ErrorCode.UNKNOWN_BRANCH,
                        "there is no branch named '" + branch + "'",
                        "Make it, or look at a tag or commit on no branch."));
    toNewBranch(branch, start, force);
  }

  public void toNewBranch(String branch, @Nullable String start, boolean force) throws IOException {
    String ref = refs.freeName(Constants.R_HEADS, branch);
    Optional<RevCommit> target = start == null ? graph.head() : Optional.of(graph.resolve(start));
    String reason = reason(branch);
    move(
        target,
        force,
        () -> {
          if (target.isPresent()) {
            refs.move(
                ref,
                null,
                target.get(),
                "branch: Created from " + (start == null ? Constants.HEAD : start));
          }
          refs.attachHead(ref, reason);
        });
    if (start != null) {
      Upstreams.track(git, branch, start);
    }
  }

  public void detach(String revision, boolean force) throws IOException {
    RevCommit target = graph.resolve(revision);
    String reason = reason(revision);
    move(Optional.of(target), force, () -> refs.detachHead(target, reason));
  }

  private void move(Optional<RevCommit> target, boolean force, IORunnable moveHead)
      throws IOException {
    if (!force) {
      new RepositoryState(git).requireNone();
    }
    Optional<RevCommit> old = graph.head();
    boolean wasDetached = old.isPresent() && !git.exactRef(Constants.HEAD).isSymbolic();
    WorkTreeFiles work = new WorkTreeFiles(git);
    try (Index index = Index.lock(graph)) {
      Tree to = graph.tree(target);
      CheckoutPlan plan =
          force
              ? CheckoutPlan.forced(to, index, work)
              : CheckoutPlan.safe(graph.tree(old), to, index, work);
      new Journal(git).write(plan, index, moveHead);
    }
    new RepositoryState(git).clear();
    new Sequencer(git).dropIfOnLastStep();
    hooks.queue(
        "post-checkout",
        ObjectId.toString(old.orElse(null)),
        ObjectId.toString(target.orElse(null)),
        "1");
    if (wasDetached) {
      warnIfLeftBehind(old.orElseThrow());
    }
  }

  private void warnIfLeftBehind(RevCommit old) throws IOException {
    for (RevCommit tip : graph.tips()) {
      if (graph.isAncestor(old, tip)) {
        return;
      }
    }
    String id = old.abbreviate(7).name();
    listener.warning(id + " is on no branch; to keep it: git branch NAME " + id);
  }

  /** Git reads {@code @{-1}} from reflog lines of exactly this form. */
  private String reason(String to) throws IOException {
    return "checkout: moving from " + git.getBranch() + " to " + to;
  }
}
