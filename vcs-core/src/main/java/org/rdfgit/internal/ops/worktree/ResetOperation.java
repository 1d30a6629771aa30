package org.rdfgit.internal.ops.worktree;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.Pathspec;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.WorkTreeFiles;

/** The operations that overwrite work because they were asked to. */
public final class ResetOperation {
  private final RefWriter refs;
  private final Repository git;
  private final CommitGraph graph;

  public ResetOperation(CommitGraph graph, RefWriter refs) {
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
        new RepositoryState(git).requireNone();
      }
      CheckoutPlan plan =
          switch (mode) {
            case SOFT -> new CheckoutPlan(new TreeMap<>(), new TreeSet<>());
            case MIXED -> {
              SortedSet<String> paths = new TreeSet<>(index.changesSince(tree).keySet());
              paths.addAll(index.unmerged());
              yield new CheckoutPlan(
                  CheckoutPlan.overwriting(paths, tree).index(), new TreeSet<>());
            }
            case HARD -> CheckoutPlan.forced(tree, index, new WorkTreeFiles(git));
          };
      new Journal(git).write(plan, index, () -> moveBranch(head, target, revision));
    }
    new RepositoryState(git).clear();
    new Sequencer(git).dropIfOnLastStep();
  }

  private void moveBranch(Optional<RevCommit> head, Optional<RevCommit> target, String revision)
      throws IOException {
    if (target.isPresent()) {
      refs.move(Constants.HEAD, head.orElse(null), target.get(), "reset: moving to " + revision);
    }
    if (head.isPresent()) {
      git.writeOrigHead(head.get());
    }
  }

  public void restore(List<String> paths, @Nullable String source, Set<WorkTree.Area> areas)
      throws IOException {
    boolean toIndex = areas.contains(WorkTree.Area.INDEX);
    try (Index index = Index.lock(graph)) {
      Tree tree = graph.tree(source == null ? graph.head() : Optional.of(graph.resolve(source)));
      boolean fromIndex = source == null && !toIndex;
      if (fromIndex) {
        tree = tree.with(index.changesSince(tree));
      }
      Set<String> known = new HashSet<>(tree.files("").keySet());
      known.addAll(index.files().keySet());
      known.addAll(index.unmerged());
      SortedSet<String> selected = Pathspec.select(paths, known, path -> false);
      if (fromIndex && !Collections.disjoint(selected, index.unmerged())) {
        CheckoutPlan.requireMerged(index);
      }
      index.put(CheckoutPlan.overwriting(selected, tree).index());
      if (areas.contains(WorkTree.Area.FILES)) {
        new WorkTreeFiles(git).write(selected, index);
      }
      if (toIndex || fromIndex) {
        index.save();
      }
    }
  }
}
