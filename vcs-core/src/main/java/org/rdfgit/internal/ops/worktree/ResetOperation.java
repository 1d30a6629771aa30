package org.rdfgit.internal.ops.worktree;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Listener;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.git.Autostash;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.PathCheckout;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.RootRefs;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.UserHooks;

/** The operations that overwrite work because they were asked to. */
public final class ResetOperation {
  private final RefWriter refs;
  private final UserHooks hooks;
  private final Listener listener;
  private final Repository git;
  private final CommitGraph graph;

  public ResetOperation(CommitGraph graph, RefWriter refs, UserHooks hooks, Listener listener) {
    this.hooks = hooks;
    this.listener = listener;
    this.graph = graph;
    this.refs = refs;
    git = graph.repository();
  }

  public void reset(String revision, WorkTree.ResetMode mode) throws IOException {
    Optional<RevCommit> head = graph.head();
    Optional<RevCommit> target =
        revision.equals(Constants.HEAD) ? head : Optional.of(graph.resolve(revision));
    Tree tree = graph.tree(target);
    try (Index index = Index.lock(graph)) {
      if (mode == WorkTree.ResetMode.SOFT) {
        CheckoutPlan.requireMerged(index);
        if (new RepositoryState(git).isInProgress()) {
          new RepositoryState(git).requireNone();
        }
      }
      CheckoutPlan plan =
          switch (mode) {
            case SOFT -> new CheckoutPlan(new TreeMap<>(), new TreeSet<>());
            case MIXED -> CheckoutPlan.indexOnly(tree, index);
            case HARD -> CheckoutPlan.forced(tree, index);
          };
      new Journal(git).write(plan, index, () -> moveBranch(head, target, revision));
    }
    new RepositoryState(git).clear();
    new Autostash(git, listener).keep();
    new Sequencer(git).dropIfOnLastStep();
  }

  private void moveBranch(Optional<RevCommit> head, Optional<RevCommit> target, String revision)
      throws IOException {
    if (target.isPresent()) {
      refs.move(Constants.HEAD, head.orElse(null), target.get(), "reset: moving to " + revision);
    }
    if (head.isPresent()) {
      new RootRefs(git).write(Constants.ORIG_HEAD, head.get());
    }
  }

  public void restore(
      PathCheckout.Kind kind, List<String> paths, @Nullable String source, Set<WorkTree.Area> areas)
      throws IOException {
    if (paths.isEmpty() || areas.isEmpty()) {
      return;
    }
    new PathCheckout(kind, paths, Optional.ofNullable(source).map(graph::resolve), areas)
        .run(graph);
    if (kind != PathCheckout.Kind.RESET) {
      String head = ObjectId.toString(graph.head().orElse(null));
      hooks.queue("post-checkout", head, head, "0");
    }
  }
}
