package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Errors;

/**
 * The edits that take the index and the working tree from one tree to another.
 *
 * @param index what to stage
 * @param files the paths whose working files must then be written
 * @param unmerged the paths to mark as conflicts after that, each with base, ours and theirs
 * @param move the same as a move between whole trees, if it is one, for the installed {@code git}
 */
public record CheckoutPlan(
    SortedMap<String, Optional<Blob>> index,
    SortedSet<String> files,
    Map<String, List<Optional<Blob>>> unmerged,
    Optional<Move> move) {
  /** How a move from one whole tree to another treats the files. */
  enum Mode {
    SAFE,
    FORCED,
    INDEX_ONLY
  }

  record Move(Tree from, Tree to, Mode mode) {}

  private static final int PATHS_NAMED = 10;

  public CheckoutPlan(SortedMap<String, Optional<Blob>> index, SortedSet<String> files) {
    this(index, files, Map.of(), Optional.empty());
  }

  /** Plans a move that keeps all uncommitted work, or refuses it. */
  public static CheckoutPlan safe(Tree from, Tree written, Index index, WorkTreeFiles work)
      throws IOException {
    requireMerged(index);
    Tree to = LfsFilter.clean(index.graph, written);
    NavigableMap<String, Blob> staged = new TreeMap<>(index.files());
    SortedMap<String, Optional<Blob>> edits = to.changesSince(from);
    edits
        .entrySet()
        .removeIf(
            edit -> Blob.same(Optional.ofNullable(staged.get(edit.getKey())), edit.getValue()));
    SortedSet<String> files = new TreeSet<>();
    Set<String> inTheWay = new TreeSet<>();
    index
        .readFiles(edits.keySet())
        .forEach(
            (path, onDisk) -> {
              Optional<Blob> old = from.get(path);
              boolean done = Blob.same(onDisk, edits.getOrDefault(path, Optional.empty()));
              if (!Blob.same(Optional.ofNullable(staged.get(path)), old)
                  || !(done || onDisk.isEmpty() || Blob.same(onDisk, old) || isSubmodule(old))) {
                inTheWay.add(path);
              } else if (!done) {
                files.add(path);
              }
            });
    for (String path : files) {
      if (edits
          .getOrDefault(path, Optional.empty())
          .filter(blob -> !isSubmodule(Optional.of(blob)))
          .isPresent()) {
        // A file where a folder must be, or the other way round, on disk or only staged.
        Stream.of(
                work.obstacleAbove(path).stream(),
                work.under(path).stream(),
                Index.foldersAbove(path).stream().filter(staged::containsKey),
                staged.subMap(path + '/', true, path + '0', false).keySet().stream())
            .flatMap(paths -> paths)
            .filter(other -> !edits.containsKey(other))
            .forEach(inTheWay::add);
      }
    }
    if (!inTheWay.isEmpty()) {
      throw Errors.refused(
          "uncommitted work would be overwritten: " + name(inTheWay),
          "Commit it, or put it aside with 'git stash -u', and try again.");
    }
    return new CheckoutPlan(edits, files, Map.of(), Optional.of(new Move(from, to, Mode.SAFE)));
  }

  /** Plans a move that makes the index and every tracked file equal to a tree. */
  public static CheckoutPlan forced(Tree to, Index index) throws IOException {
    SortedSet<String> paths = differing(to, index);
    paths.addAll(index.scan().changed());
    return new CheckoutPlan(
        overwriting(paths, to).index, paths, Map.of(), Optional.of(new Move(to, to, Mode.FORCED)));
  }

  /** Plans to make the index equal to a tree, and to leave the files. */
  public static CheckoutPlan indexOnly(Tree to, Index index) {
    return new CheckoutPlan(
        overwriting(differing(to, index), to).index,
        new TreeSet<>(),
        Map.of(),
        Optional.of(new Move(to, to, Mode.INDEX_ONLY)));
  }

  /** Returns the paths that are staged or unmerged, against a tree. */
  public static SortedSet<String> differing(Tree tree, Index index) {
    SortedSet<String> paths = new TreeSet<>(index.changesSince(tree).keySet());
    paths.addAll(index.unmerged());
    return paths;
  }

  /** Plans to give some paths the content that they have in a tree. */
  public static CheckoutPlan overwriting(SortedSet<String> paths, Tree source) {
    SortedMap<String, Optional<Blob>> edits = new TreeMap<>();
    paths.forEach(path -> edits.put(path, source.get(path)));
    return new CheckoutPlan(edits, paths);
  }

  /** Returns this plan with conflicts, after storing every file that its index will name. */
  public CheckoutPlan withConflicts(Map<String, List<Optional<Blob>>> stages, Repository git)
      throws IOException {
    try (ObjectBatch objects = new ObjectBatch(git, false)) {
      CommitGraph graph = new CommitGraph(git, objects.reader(), Listener.SILENT);
      SortedMap<String, Optional<Blob>> edits =
          LfsFilter.clean(graph, graph.tree(graph.head()).with(index), index);
      objects.saveAll(edits.values());
      for (List<Optional<Blob>> versions : stages.values()) {
        objects.saveAll(versions);
      }
      objects.flush();
      return new CheckoutPlan(edits, files, stages, move);
    }
  }

  public static void requireMerged(Index index) {
    if (!index.unmerged().isEmpty()) {
      throw Errors.of(
          ErrorCode.UNMERGED_PATHS,
          "conflicts are not settled in " + name(index.unmerged()),
          "Resolve them, or edit each file and stage it.");
    }
  }

  private static boolean isSubmodule(Optional<Blob> blob) {
    return blob.filter(Blob::isSubmodule).isPresent();
  }

  public static String name(Set<String> paths) {
    return paths.stream().limit(PATHS_NAMED).collect(Collectors.joining(", "))
        + (paths.size() > PATHS_NAMED ? " and " + (paths.size() - PATHS_NAMED) + " more" : "");
  }
}
