package org.rdfgit.internal.ops.merge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Conflict;
import org.rdfgit.Diff;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.merge.DisputedStatements;
import org.rdfgit.internal.merge.FileConflict;
import org.rdfgit.internal.merge.GraphConflict;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.ops.history.ArchiveDiff;
import org.rdfgit.internal.ops.history.ArchiveDiff.Side;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Nodes;

/**
 * The conflicts of a merge as the API shows them: those of the graph, then those of files.
 *
 * @param first the merge as it stopped, which gave them their numbers
 */
record ConflictList(
    ErrorTranslator errors, Archive archive, ThreeWayMerge merge, ThreeWayMerge first) {
  ConflictList(ErrorTranslator errors, Archive archive, ThreeWayMerge merge) {
    this(errors, archive, merge, merge);
  }

  List<Conflict> all() {
    return select(merge.conflicts(), merge.fileConflicts());
  }

  /** Returns the conflicts of the graph by number. */
  SortedMap<Integer, GraphConflict> ofGraph() {
    return numbered(merge.conflicts(), GraphConflict::identity);
  }

  /** Returns the conflicts of files by number. */
  SortedMap<Integer, FileConflict> ofFiles() {
    return numbered(merge.fileConflicts(), FileConflict::path);
  }

  /** A conflict that only arose when terms were renumbered comes after all the first ones. */
  private <T> SortedMap<Integer, T> numbered(List<T> conflicts, Function<T, Object> identity) {
    Map<Object, Integer> numbers = new HashMap<>();
    for (ThreeWayMerge each : List.of(first, merge)) {
      each.conflicts()
          .forEach(conflict -> numbers.putIfAbsent(conflict.identity(), numbers.size() + 1));
      each.fileConflicts().forEach(file -> numbers.putIfAbsent(file.path(), numbers.size() + 1));
    }
    SortedMap<Integer, T> byNumber = new TreeMap<>();
    conflicts.forEach(
        conflict -> byNumber.put(requireNonNull(numbers.get(identity.apply(conflict))), conflict));
    return byNumber;
  }

  List<Conflict> select(List<GraphConflict> ofGraph, List<FileConflict> files) {
    Set<GraphConflict> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
    wanted.addAll(ofGraph);
    List<Conflict> conflicts = new ArrayList<>();
    ofGraph()
        .forEach(
            (number, conflict) -> {
              if (wanted.contains(conflict)) {
                conflicts.add(describe(number, conflict, null));
              }
            });
    ofFiles()
        .forEach(
            (number, file) -> {
              if (files.contains(file)) {
                GraphConflict conflict =
                    new GraphConflict(
                        Conflict.Kind.FILE, file.reason(), "", DisputedStatements.none());
                conflicts.add(describe(number, conflict, file.path()));
              }
            });
    conflicts.sort(Comparator.comparingInt(Conflict::number));
    return conflicts;
  }

  private Conflict describe(int number, GraphConflict conflict, @Nullable String path) {
    DisputedStatements states = conflict.states();
    List<Side> sides =
        IntStream.range(0, merge.datasets().size())
            .mapToObj(i -> new Side(merge.statements().get(i), merge.datasets().get(i).metadata()))
            .toList();
    Side base = sides.get(0);
    return new Conflict(
        number,
        conflict.kind(),
        conflict.reason(),
        path,
        conflict.resource().isEmpty() ? null : Nodes.decode(conflict.resource()),
        diff(new Side(QuadSource.EMPTY, base.metadata()), base, new TreeSet<>(), states.base()),
        diff(base, sides.get(1), states.base(), states.ours()),
        diff(base, sides.get(2), states.base(), states.theirs()));
  }

  private Diff diff(Side before, Side after, SortedSet<IdQuad> old, SortedSet<IdQuad> now) {
    Changeset changes = Changeset.between(Cursor.over(old), Cursor.over(now), archive.scratch());
    return ArchiveDiff.of(errors, archive, before, after, changes);
  }
}
