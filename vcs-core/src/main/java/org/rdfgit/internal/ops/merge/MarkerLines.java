package org.rdfgit.internal.ops.merge;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rdfgit.Conflict;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.merge.ConflictMarking;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.syntax.Markers;
import org.rdfgit.internal.syntax.SourceText;

/** Finds the conflict markers that stand around some statements in the working tree. */
final class MarkerLines {
  /**
   * One half of a marked file.
   *
   * @param lines the line in the marked file of each of its own, from 0
   * @param places where it has a statement
   */
  private record Half(
      String path, IntList lines, BitSet marked, Function<IdQuad, Optional<Place>> places) {
    /** Returns where the markers around a statement start, or else if wanted the next after it. */
    Optional<Place> markers(IdQuad quad, boolean orNext) {
      return places
          .apply(quad)
          .filter(
              place ->
                  place.file().equals(path) && place.line() > 0 && place.line() <= lines.size())
          .map(place -> lines.getInt((int) place.line() - 1))
          .map(line -> orNext ? marked.nextSetBit(line) : line)
          .filter(line -> line >= 0 && marked.get(line))
          .map(line -> new Place(path, marked.previousClearBit(line) + 2L, 0));
    }
  }

  private final Indexer indexer;
  private final DatasetTree head;
  private final Layout layout;
  private final SortedMap<String, Optional<Blob>> unmerged;
  private final Supplier<List<Half>> halves = Lazy.of(this::readHalves);

  /** Takes the unmerged files as the working tree has them. */
  MarkerLines(Indexer indexer, DatasetTree head, SortedMap<String, Optional<Blob>> unmerged) {
    this.indexer = indexer;
    this.head = head;
    this.unmerged = unmerged;
    layout = indexer.layoutOf(head);
  }

  /** Returns a file's first markers, or the line 0. */
  Place first(String path) {
    return new Place(
        path,
        unmerged
            .getOrDefault(path, Optional.empty())
            .map(blob -> ConflictMarking.firstMarker(path, blob).orElse(0))
            .orElse(0L),
        0);
  }

  /** Returns the markers of some disputed statements, or else the first among any statements. */
  Optional<Place> around(List<IdQuad> statements) {
    // A statement with a blank node is given the line of the first like it, which may be another.
    return find(statements, quad -> !quad.hasBlank(), false)
        .or(() -> find(statements, quad -> !IdQuad.holdsBlank(quad.s()), true))
        .or(() -> find(statements, IdQuad::hasBlank, false))
        .or(
            () ->
                markedFiles()
                    .filter(path -> layout.roleOf(head, path).holdsStatements())
                    .findFirst()
                    .map(this::first));
  }

  private Optional<Place> find(List<IdQuad> statements, Predicate<IdQuad> wanted, boolean orNext) {
    return halves.get().stream()
        .flatMap(
            half ->
                statements.stream()
                    .filter(wanted)
                    .flatMap(quad -> half.markers(quad, orNext).stream()))
        .min(Comparator.comparing(Place::file).thenComparingLong(Place::line));
  }

  private Stream<String> markedFiles() {
    return unmerged.keySet().stream().filter(path -> first(path).line() > 0);
  }

  private boolean isData(String path) {
    return layout.roleOf(head, path) == Layout.Role.DATA;
  }

  private List<Half> readHalves() {
    // Each file is read alone, since a copy in another would answer for its statements.
    Map<String, Optional<Blob>> others = new HashMap<>();
    head.tree().files("").keySet().stream()
        .filter(this::isData)
        .forEach(path -> others.put(path, Optional.empty()));
    Tree frame = head.tree().with(others);
    List<Half> found = new ArrayList<>();
    for (String path : markedFiles().filter(this::isData).toList()) {
      Blob blob = unmerged.getOrDefault(path, Optional.empty()).orElseThrow();
      SourceText text = new SourceText(head.child(frame).document(path, blob));
      BitSet ours = keptLines(text, Conflict.Choice.OURS);
      BitSet theirs = keptLines(text, Conflict.Choice.THEIRS);
      BitSet marked = (BitSet) ours.clone();
      marked.and(theirs);
      marked.flip(0, Math.max(ours.length(), theirs.length()));
      Map.of(Conflict.Choice.OURS, ours, Conflict.Choice.THEIRS, theirs)
          .forEach(
              (side, kept) -> {
                Blob half = ConflictMarking.take(path, blob, side, indexer.archive().scratch());
                found.add(
                    new Half(
                        path,
                        IntArrayList.toList(kept.stream()),
                        marked,
                        layout.places(head.child(frame.with(Map.of(path, Optional.of(half)))))));
              });
    }
    return found;
  }

  /** Returns the lines, from 0, that a side keeps. */
  private static BitSet keptLines(SourceText text, Conflict.Choice side) {
    BitSet kept = new BitSet();
    int[] line = {0};
    Markers.take(text, side, piece -> kept.set(line[0]++, !SourceText.withoutBom(piece).isEmpty()));
    return kept;
  }
}
