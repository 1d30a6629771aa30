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
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeResult;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.WorkTreeFiles;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.merge.ConflictMarking;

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
    List<RevCommit> merging =
        new RepositoryState(git).mergeHeads().stream().map(graph::parse).toList();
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
          new WorkTreeFiles(git).read(pathsToAdd(options, index), index);
      Set<String> unmerged = index.unmerged();
      index.put(added);
      CheckoutPlan.requireMerged(index);
      if (session.hooks().has(hook)) {
        Index.saveBlobs(added, objects.inserter());
        objects.flush();
        added.clear();
        Path copy = git.getDirectory().toPath().resolve("rdfgit-index");
        index.withCopy(
            copy, () -> session.hooks().require(hook, Map.of("GIT_INDEX_FILE", copy.toString())));
      }
      SortedMap<String, Optional<Blob>> edits = index.changesSince(parentTree);
      if (edits.isEmpty() && parents.size() < 2 && !options.allowEmpty() && !options.amend()) {
        throw Errors.of(
            ErrorCode.NOTHING_TO_COMMIT,
            "nothing to commit",
            "Stage changes, or commit every tracked file.");
      }
      Tree staged = parentTree.with(edits).with(added);
      Dataset dataset = read(first, staged, unmerged, head);
      new Gate(session).require(dataset, parents);
      NewCommit commit = described.reviewedBy(session.hooks());
      Tree tree =
          session
              .indexer()
              .layoutOf(dataset.source())
              .completeEdit(session.indexer().dataset(first).source(), dataset.source());
      SortedMap<String, Optional<Blob>> sealed = tree.changesSince(staged);

      Index.saveBlobs(added, objects.inserter());
      ObjectId id = commit.save(tree, parents, objects.inserter());
      objects.flush();
      String reason = "commit" + kind(options, parents) + ": " + commit.subject();
      new Journal(git)
          .write(
              new CheckoutPlan(sealed, new TreeSet<>(sealed.keySet())),
              index,
              graph.reader(),
              () -> {
                session.refs().move(Constants.HEAD, head.orElse(null), id, reason);
                new RepositoryState(git).clear();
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
    Optional<String> prepared = new RepositoryState(git).message();
    String message =
        details
            .message()
            .map(CommitMessages::clean)
            .map(text -> CommitMessages.withOriginOf(text, prepared.orElse("")))
            .or(() -> amended.map(Commit::message))
            .or(() -> prepared)
            .orElse("");
    Optional<Commit> picked =
        new RepositoryState(git)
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
    boolean merging = new RepositoryState(git).isInProgress();
    // Markers inside a long literal parse, but outside a merge they may be meant.
    requireNoMarkers(
        parent.source().tree(),
        tree,
        path ->
            unmerged.contains(path)
                || dataset.metadata().unreadable(path).isPresent()
                || (merging && Layout.mayMatter(path, dataset.source().settings())));
    if (!dataset.metadata().unreadable().isEmpty()) {
      dataset
          .metadata()
          .requireNothingNewlyUnreadable(
              List.of(indexer.dataset(head).metadata(), parent.metadata()));
      dataset.metadata().warnOfUnreadable(session.listener());
    }
    return merging
        ? indexer.pending(parent, indexer.layoutOf(dataset.source()).squash(parent, dataset))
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
                      .filter(old -> ConflictMarking.firstMarker(path, old).isPresent())
                      .isEmpty()) {
                ConflictMarking.firstMarker(path, blob.get())
                    .ifPresent(
                        line -> {
                          throw Errors.of(
                              ErrorCode.CONFLICT_MARKERS,
                              new Place(path, line, 1),
                              "this file still has conflict markers",
                              "Keep what is right between them and delete the markers, or resolve the conflicts.");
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
