package org.rdfgit.internal.repo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.Messages;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.git.Transition;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.Unfinished;
import org.rdfgit.internal.git.WorkFiles;
import org.rdfgit.internal.index.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.Layouts;
import org.rdfgit.internal.merge.Marking;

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
    Commit commit = commit(options, "pre-commit");
    session.tellAfterwards("post-commit");
    return commit;
  }

  /** Commits, if a hook that sees the index lets it. */
  Commit commit(CommitOptions options, String hook) throws IOException {
    Optional<RevCommit> head = graph.head();
    List<RevCommit> merging = new Unfinished(git).mergeHeads().stream().map(graph::parse).toList();
    if (options.amend() && (head.isEmpty() || !merging.isEmpty())) {
      throw Errors.badInput(
          head.isEmpty()
              ? "there is no commit to amend"
              : "a merge is under way, so there is nothing to amend");
    }
    NewCommit described = describe(options, head);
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
      Set<String> unmerged = index.unmerged();
      index.put(added);
      Transition.requireMerged(index);
      if (session.hooks().has(hook)) {
        Index.saveBlobs(added, objects.inserter());
        objects.flush();
        added.clear();
        Path copy = git.getDirectory().toPath().resolve("rdfgit-index");
        index.lend(
            copy, () -> session.hooks().require(hook, Map.of("GIT_INDEX_FILE", copy.toString())));
      }
      SortedMap<String, Optional<Blob>> edits = index.changesSince(parentTree);
      if (edits.isEmpty() && parents.size() < 2 && !options.allowEmpty() && !options.amend()) {
        throw Errors.refused(
            "nothing to commit",
            "Stage changes with 'rdfgit add', or commit every tracked file with -a.");
      }
      Tree staged = parentTree.with(edits).with(added);
      Dataset dataset = read(first, staged, unmerged, head);
      new Gate(session).require(dataset, parents);
      NewCommit commit = described.reviewedBy(session.hooks());
      Tree tree =
          session
              .indexer()
              .layoutOf(dataset.revision())
              .seal(session.indexer().dataset(first).revision(), dataset.revision());
      SortedMap<String, Optional<Blob>> sealed = tree.changesSince(staged);

      Index.saveBlobs(added, objects.inserter());
      ObjectId id = commit.save(tree, parents, objects.inserter());
      objects.flush();
      String reason = "commit" + kind(options, parents) + ": " + commit.subject();
      new Journal(git)
          .write(
              new Transition(sealed, new TreeSet<>(sealed.keySet())),
              index,
              graph.reader(),
              () -> {
                session.refs().move(Constants.HEAD, head.orElse(null), id, reason);
                new Unfinished(git).clear();
              });
      new Sequencer(git).dropIfOnLastStep();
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
        details
            .message()
            .map(Messages::clean)
            .map(text -> Messages.withOriginOf(text, prepared.orElse("")))
            .or(() -> amended.map(Commit::message))
            .or(() -> prepared)
            .orElse("");
    Optional<Commit> picked =
        new Unfinished(git)
            .step()
            .filter(step -> step.operation() == MergeResult.Operation.CHERRY_PICK)
            .map(step -> graph.describe(step.commit()));
    return session
        .people()
        .describe(details, message, amended.or(() -> picked).map(Commit::author));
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
      Optional<RevCommit> first, Tree tree, Set<String> unmerged, Optional<RevCommit> head) {
    Indexer indexer = session.indexer();
    Dataset parent = indexer.dataset(first);
    Dataset dataset = indexer.pending(parent, tree);
    boolean merging = new Unfinished(git).isUnderWay();
    // Markers inside a long literal parse, but outside a merge they may be meant.
    requireNoMarkers(
        parent.revision().tree(),
        tree,
        path ->
            unmerged.contains(path)
                || dataset.notes().unreadable(path).isPresent()
                || (merging && Layouts.mayMatter(path, dataset.revision().settings())));
    if (!dataset.notes().unreadable().isEmpty()) {
      dataset
          .notes()
          .requireNothingNewlyUnreadable(List.of(indexer.dataset(head).notes(), parent.notes()));
      dataset.notes().warnOfUnreadable(session.listener());
    }
    return merging
        ? indexer.pending(parent, indexer.layoutOf(dataset.revision()).squash(parent, dataset))
        : dataset;
  }

  private static void requireNoMarkers(Tree parent, Tree tree, Predicate<String> suspect) {
    tree.changesSince(parent)
        .forEach(
            (path, blob) -> {
              if (blob.isPresent()
                  && suspect.test(path)
                  && parent
                      .get(path)
                      .filter(old -> Marking.firstMarker(path, old).isPresent())
                      .isEmpty()) {
                Marking.firstMarker(path, blob.get())
                    .ifPresent(
                        line -> {
                          throw Errors.badInput(
                              new Place(path, line, 1),
                              "this file still has conflict markers",
                              "Keep what is right between them and delete the markers, or use 'rdfgit resolve'.");
                        });
              }
            });
  }

  private static String kind(CommitOptions options, List<RevCommit> parents) {
    if (options.amend()) {
      return " (amend)";
    }
    return parents.isEmpty() ? " (initial)" : parents.size() > 1 ? " (merge)" : "";
  }
}
