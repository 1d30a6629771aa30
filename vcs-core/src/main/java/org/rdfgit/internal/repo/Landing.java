package org.rdfgit.internal.repo;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.WorkTreeFiles;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.merge.FileConflict;
import org.rdfgit.internal.merge.MarkedTree;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.syntax.FileNames;

/** Brings a result into the branch, the index and the working tree, around uncommitted work. */
final class Landing {
  private final Session session;
  private final Repository git;

  Landing(Session session) {
    this.session = session;
    git = session.git();
  }

  void requireNothingInTheWay(Tree from, Tree to, CommitGraph graph) throws IOException {
    if (!git.isBare()) {
      try (Index index = Index.read(git, graph.reader())) {
        CheckoutPlan.safe(from, to, index, new WorkTreeFiles(git));
      }
    }
  }

  /** Refuses staged changes: the commit that ends a merge would take them in. */
  void requireNothingStaged(Tree head) throws IOException {
    if (git.isBare()) {
      return;
    }
    try (Index index = Index.read(git, session.graph().reader())) {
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

  /** Moves the current branch to a commit. */
  void advance(Optional<RevCommit> head, ObjectId tip, String reason) throws IOException {
    if (session.expectedHead.isPresent()
        && !session.expectedHead.equals(head.map(RevCommit::name))) {
      throw Errors.of(ErrorCode.BRANCH_MOVED, "the branch is no longer at the expected commit");
    }
    IORunnable moveBranch =
        () -> session.refs().move(Constants.HEAD, head.orElse(null), tip, reason);
    if (git.isBare()) {
      moveBranch.run();
      return;
    }
    CommitGraph graph = session.graph();
    try (Index index = Index.lock(git, graph.reader())) {
      CheckoutPlan plan =
          CheckoutPlan.safe(
              graph.tree(head),
              graph.tree(Optional.of(graph.parse(tip))),
              index,
              new WorkTreeFiles(git));
      new Journal(git).write(plan, index, graph.reader(), moveBranch);
    }
  }

  /** Stores a commit of a dataset that stands on its first parent's, and moves no ref. */
  RevCommit store(NewCommit description, Dataset dataset, List<RevCommit> parents)
      throws IOException {
    try (ObjectBatch objects = new ObjectBatch(git, false)) {
      ObjectId id = description.save(dataset.source().tree(), parents, objects.inserter());
      objects.flush();
      RevCommit commit = session.graph().parse(id);
      session.indexer().record(commit, dataset);
      return commit;
    }
  }

  /** Leaves a merge in the index and the files, for its user to finish. */
  void stop(ThreeWayMerge merge, MarkedTree marked, RepositoryState.Step step, String message)
      throws IOException {
    CommitGraph graph = session.graph();
    Tree head = graph.tree(graph.head());
    WorkTreeFiles work = new WorkTreeFiles(git);
    try (Index index = Index.lock(git, graph.reader())) {
      CheckoutPlan plan = CheckoutPlan.safe(head, marked.tree(), index, work);
      WorkTreeFiles.Scan scan = work.scan();
      Set<String> uncommittedPaths = new TreeSet<>(scan.changed());
      uncommittedPaths.addAll(scan.untracked());
      uncommittedPaths.removeAll(plan.index().keySet());
      if (!Collections.disjoint(uncommittedPaths, marked.unmerged())) {
        uncommittedPaths.retainAll(marked.unmerged());
        throw Errors.refused(
            "uncommitted work is in files that have conflicts: "
                + CheckoutPlan.name(uncommittedPaths),
            "Commit it, or put it aside with 'git stash -u', and try again.");
      }
      CheckoutPlan whole = withStages(plan, merge, marked);
      new Journal(git)
          .write(
              whole,
              index,
              graph.reader(),
              () -> new RepositoryState(git).begin(step, message, uncommittedPaths));
    }
    Index.refreshForGit(git);
  }

  /** Adds the three versions of each unmerged path to a plan, and stores the plan's files. */
  CheckoutPlan withStages(CheckoutPlan plan, ThreeWayMerge merge, MarkedTree marked)
      throws IOException {
    Map<String, List<Optional<Blob>>> stages = new TreeMap<>();
    for (String path : marked.unmerged()) {
      List<Optional<Blob>> versions =
          Stream.of(merge.base(), merge.ours(), merge.theirs())
              .map(side -> side.source().tree().get(path))
              .toList();
      boolean isNew = versions.stream().allMatch(Optional::isEmpty) || FileNames.isPatch(path);
      stages.put(
          path,
          isNew
              ? List.of(Optional.empty(), marked.tree().get(path), marked.tree().get(path))
              : versions);
    }
    for (FileConflict file : merge.fileConflicts()) {
      stages.replace(file.path(), List.of(file.base(), file.ours(), file.theirs()));
    }
    try (ObjectBatch objects = new ObjectBatch(git, false)) {
      Index.saveBlobs(plan.index(), objects.inserter());
      for (List<Optional<Blob>> versions : stages.values()) {
        for (Optional<Blob> version : versions) {
          Index.saveBlobs(Map.of("", version), objects.inserter());
        }
      }
      objects.flush();
    }
    return new CheckoutPlan(plan.index(), plan.files(), stages);
  }
}
