package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.InstalledGit;

/**
 * Overwrites some paths in the index, the working tree or both.
 *
 * @param source without one, the files are taken from the index and the index from HEAD
 */
public record PathCheckout(
    Kind kind, List<String> pathspecs, Optional<RevCommit> source, Set<WorkTree.Area> areas) {
  /** Git's command for it. They differ in the paths that they leave alone. */
  public enum Kind {
    RESTORE,
    /** It removes nothing that the source lacks. */
    CHECKOUT,
    /** It also takes entries marked skip-worktree, and keeps the mark. */
    RESET
  }

  private boolean fromIndex() {
    return source.isEmpty() && !areas.contains(WorkTree.Area.INDEX);
  }

  public void run(CommitGraph graph) throws IOException {
    Optional<RevCommit> commit = source.or(graph::head);
    try (Index index = Index.lock(graph)) {
      index.consider(Pathspec.facts(pathspecs));
      if (index.installed().isEmpty()) {
        index.restore(plan(graph.tree(commit), index));
      }
      // Planning may have met attributes that are Git's.
      Optional<InstalledGit> installed = index.installed();
      if (installed.isPresent()) {
        throughGit(installed.get(), commit, index);
      }
      if (areas.contains(WorkTree.Area.INDEX) || fromIndex()) {
        index.save();
      }
    }
  }

  private CheckoutPlan plan(Tree committed, Index index) {
    Tree tree = fromIndex() ? committed.with(index.changesSince(committed)) : committed;
    Set<String> known = new HashSet<>(tree.files("").keySet());
    if (kind != Kind.CHECKOUT) {
      known.addAll(index.tracked());
    }
    SortedSet<String> selected = Pathspec.select(pathspecs, known, path -> false);
    if (fromIndex() && !Collections.disjoint(selected, index.unmerged())) {
      CheckoutPlan.requireMerged(index);
    }
    return new CheckoutPlan(
        CheckoutPlan.overwriting(selected, tree).index(),
        areas.contains(WorkTree.Area.FILES) ? selected : new TreeSet<>());
  }

  private void throughGit(InstalledGit git, Optional<RevCommit> commit, Index index)
      throws IOException {
    String tree =
        commit
            .map(ObjectId::name)
            .orElse(new ObjectInserter.Formatter().idFor(Constants.OBJ_TREE, new byte[0]).name());
    if (kind == Kind.RESET) {
      // Git would pass over a path that matches nothing.
      attempt(git, List.of("ls-files", "--error-unmatch", "--with-tree=" + tree), index);
      attempt(git, List.of("reset", "-q", tree), index);
      return;
    }
    List<String> command = new ArrayList<>(List.of("restore", "-q"));
    areas.forEach(area -> command.add(area == WorkTree.Area.INDEX ? "--staged" : "--worktree"));
    command.add(kind == Kind.CHECKOUT ? "--overlay" : "--no-overlay");
    if (!fromIndex()) {
      command.add("--source=" + tree);
    }
    // The hook after a checkout runs once the index is unlocked, and so not from here.
    attempt(
        git.withConfig("core.hooksPath", "/dev/null")
            .withConfig("hook.post-checkout.enabled", "false"),
        command,
        index);
    // This runs the hook after a change of the index.
    git.run("update-index", "--force-write-index");
  }

  private void attempt(InstalledGit git, List<String> command, Index index) throws IOException {
    InstalledGit.Result result =
        git.attempt(
            Stream.of(command, List.of("--"), pathspecs)
                .flatMap(List::stream)
                .map(word -> word.isEmpty() ? "." : word)
                .toList(),
            new byte[0],
            line -> {});
    if (result.code() != 0 && result.errors().contains("is unmerged")) {
      CheckoutPlan.requireMerged(index);
    }
    if (result.code() != 0 && result.errors().contains("pathspec")) {
      throw Errors.badInput(
          result
              .errors()
              .lines()
              .findFirst()
              .orElseThrow()
              .replaceFirst("^(error|fatal): ", "")
              .replaceFirst(
                  "^pathspec ('.*') did not .*", "the path $1 matches no file that Git knows"));
    }
    InstalledGit.require(command.get(0), result);
  }
}
