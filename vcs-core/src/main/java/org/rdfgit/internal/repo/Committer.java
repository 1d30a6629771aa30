package org.rdfgit.internal.repo;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.Signature;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.Transition;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.Unfinished;
import org.rdfgit.internal.git.WorkFiles;
import org.rdfgit.internal.index.Indexer;
import org.rdfgit.internal.layout.Dataset;

/** Commits the index. Nothing is staged or stored until the new tree has been read. */
final class Committer {
  private final Session session;
  private final Repository git;
  private final CommitGraph graph;

  Committer(Session session) {
    this.session = session;
    git = session.git();
    graph = session.graph();
  }

  Commit commit(CommitOptions options) throws IOException {
    Optional<RevCommit> head = graph.head();
    List<RevCommit> merging = new Unfinished(git).mergeHeads().stream().map(graph::parse).toList();
    if (options.amend() && (head.isEmpty() || !merging.isEmpty())) {
      throw Errors.badInput(
          head.isEmpty()
              ? "there is no commit to amend"
              : "a merge is under way, so there is nothing to amend");
    }
    NewCommit commit = describe(options, head);
    List<RevCommit> parents =
        options.amend()
            ? Stream.of(head.orElseThrow().getParents()).map(graph::parse).toList()
            : Stream.concat(head.stream(), merging.stream()).toList();
    try (Index index = Index.lock(git, graph.reader());
        ObjectBatch objects = new ObjectBatch(git, false)) {
      Optional<RevCommit> first = parents.stream().findFirst();
      Tree parentTree = graph.tree(first);
      SortedMap<String, Optional<Blob>> added =
          new WorkFiles(git).read(pathsToAdd(options, index), index);
      index.put(added);
      Transition.requireMerged(index);
      SortedMap<String, Optional<Blob>> edits = index.changesSince(parentTree);
      if (edits.isEmpty() && parents.size() < 2 && !options.allowEmpty() && !options.amend()) {
        throw Errors.refused(
            "nothing to commit",
            "Stage changes with 'rdfgit add', or commit every tracked file with -a.");
      }
      Dataset dataset = read(first, parentTree.with(edits).with(added), head, parents);
      Tree tree =
          session
              .indexer()
              .layoutOf(dataset.revision())
              .seal(session.indexer().dataset(first).revision(), dataset.revision());
      SortedMap<String, Optional<Blob>> sealed = tree.changesSince(dataset.revision().tree());

      Index.saveBlobs(added, objects.inserter());
      ObjectId id = commit.save(tree, parents, objects.inserter());
      objects.flush();
      String reason = "commit" + kind(options, parents) + ": " + commit.subject();
      new Journal(git)
          .write(
              new Transition(sealed, new TreeSet<>(sealed.keySet())),
              index,
              graph.reader(),
              () -> session.refs().move(Constants.HEAD, head.orElse(null), id, reason));
      new Unfinished(git).clear();
      session.afterWrite(
          "index the commit", () -> session.indexer().record(graph.parse(id), dataset));
      return graph.describe(id);
    }
  }

  private NewCommit describe(CommitOptions options, Optional<RevCommit> head) throws IOException {
    CommitDetails details = options.details();
    Optional<Commit> amended = head.filter(unused -> options.amend()).map(graph::describe);
    Optional<String> prepared = new Unfinished(git).message();
    String message =
        details.message().or(() -> amended.map(Commit::message)).or(() -> prepared).orElse("");
    Signature author = session.people().author(details, amended.map(Commit::author));
    return NewCommit.of(details, message, author, session.people().committer().orElse(author));
  }

  private SortedSet<String> pathsToAdd(CommitOptions options, Index index) throws IOException {
    Staging staging = new Staging(session);
    SortedSet<String> paths = staging.select(options.paths(), false, index);
    if (options.all()) {
      paths.addAll(staging.selectTracked(List.of(""), index));
    }
    return paths;
  }

  /** Reads the new tree, and refuses it if it brings in a file that does not parse. */
  private Dataset read(
      Optional<RevCommit> first, Tree tree, Optional<RevCommit> head, List<RevCommit> parents) {
    Indexer indexer = session.indexer();
    Dataset dataset = indexer.pending(indexer.dataset(first), tree);
    if (!dataset.notes().unreadable().isEmpty()) {
      Stream<RevCommit> earlier = Stream.concat(head.stream(), parents.stream().limit(1));
      dataset
          .notes()
          .requireNothingNewlyUnreadable(
              earlier.map(commit -> indexer.dataset(commit).notes()).toList());
      dataset.notes().warnOfUnreadable(session.listener());
    }
    return dataset;
  }

  private static String kind(CommitOptions options, List<RevCommit> parents) {
    if (options.amend()) {
      return " (amend)";
    }
    return parents.isEmpty() ? " (initial)" : parents.size() > 1 ? " (merge)" : "";
  }
}
