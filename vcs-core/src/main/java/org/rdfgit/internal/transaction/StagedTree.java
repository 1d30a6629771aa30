package org.rdfgit.internal.transaction;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.io.function.IOFunction;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.LfsFilter;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.RebaseState;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.merge.ConflictMarking;

/**
 * The index on its way into a commit. It is locked, and changes in memory alone until it is saved.
 */
final class StagedTree {
  final Index index;

  private final CommitGraph graph;
  private final Repository git;
  private final Optional<RevCommit> parent;
  private final Tree parentTree;
  private final ObjectBatch objects;
  private final Set<String> unmerged;

  /** The working files that were added, while Git lacks their content. */
  private final SortedMap<String, Optional<Blob>> added = new TreeMap<>();

  private SortedMap<String, Optional<Blob>> completion = new TreeMap<>();

  StagedTree(CommitGraph graph, Optional<RevCommit> parent, ObjectBatch objects)
      throws IOException {
    this.graph = graph;
    this.parent = parent;
    this.objects = objects;
    git = graph.repository();
    parentTree = graph.tree(parent);
    index = Index.lock(graph);
    unmerged = index.unmerged();
  }

  /** Stages working files, and refuses conflicts that remain. */
  void add(IOFunction<Index, Map<String, Optional<Blob>>> selection) throws IOException {
    added.putAll(selection.apply(index));
    CheckoutPlan.requireMerged(index);
  }

  /** Lets a hook refuse or change what is staged. */
  void runHook(UserHooks hooks, String name, Map<String, String> variables) throws IOException {
    if (hooks.has(name)) {
      offer(
          variables,
          all -> {
            hooks.require(name, all, List.of());
            return name;
          });
    }
  }

  /** Runs hooks, with variables that also tell them where to find what is staged. */
  String offer(Map<String, String> variables, IOFunction<Map<String, String>, String> hooks)
      throws IOException {
    objects.saveAll(added.values());
    objects.flush();
    added.clear();
    StringBuilder result = new StringBuilder();
    index.offer(
        copy -> {
          Map<String, String> all = new HashMap<>(variables);
          all.put("GIT_INDEX_FILE", copy.toString());
          result.append(hooks.apply(all));
        });
    return result.toString();
  }

  boolean isUnchanged() {
    return index.changesSince(parentTree).isEmpty();
  }

  private Tree tree() {
    return parentTree.with(index.changesSince(parentTree)).with(added);
  }

  /** Reads the dataset, and refuses it if it brings in a file that does not parse. */
  Dataset read(Indexer indexer) {
    Dataset before = indexer.tolerating(parent);
    Tree tree = tree();
    Dataset dataset = indexer.pending(before, tree);
    boolean merging = new RepositoryState(git).isInProgress() || new RebaseState(git).isOwn();
    tree.changesSince(parentTree)
        .forEach(
            (path, blob) -> {
              // Markers inside a long literal parse, but outside a merge they may be meant.
              if (unmerged.contains(path)
                  || dataset.metadata().unreadable(path).isPresent()
                  || (merging && Layout.mayMatter(path, dataset.source().settings()))) {
                blob.ifPresent(file -> requireNoNewMarkers(path, file));
              }
            });
    if (!dataset.metadata().unreadable().isEmpty()) {
      dataset
          .metadata()
          .requireNothingNewlyUnreadable(
              List.of(indexer.tolerating(graph.head()).metadata(), before.metadata()));
      dataset.metadata().warnOfUnreadable(indexer.listener());
    }
    return merging
        ? indexer.pending(before, indexer.layoutOf(dataset.source()).squash(before, dataset))
        : dataset;
  }

  private void requireNoNewMarkers(String path, Blob file) {
    OptionalLong line = ConflictMarking.firstMarker(path, file);
    if (line.isPresent()
        && parentTree
            .get(path)
            .filter(old -> ConflictMarking.firstMarker(path, old).isPresent())
            .isEmpty()) {
      throw Errors.of(
          ErrorCode.CONFLICT_MARKERS,
          new Place(path, line.getAsLong(), 1),
          "this file still has conflict markers",
          "Keep what is right between them and delete the markers, or resolve the conflicts.");
    }
  }

  /** Returns the tree to commit, which is the dataset's as its layout completes it. */
  Tree complete(Indexer indexer, Dataset dataset) throws IOException {
    Tree tree =
        indexer
            .layoutOf(dataset.source())
            .completeEdit(indexer.tolerating(parent).source(), dataset.source());
    completion = LfsFilter.clean(graph, tree, tree.changesSince(tree()));
    objects.saveAll(added.values());
    return tree.with(completion);
  }

  /** Returns what gives the index and the files what the layout has added. */
  CheckoutPlan plan() {
    return new CheckoutPlan(completion, new TreeSet<>(completion.keySet()));
  }
}
