package org.rdfgit.internal.diff;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.Consumer;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;

/** Two datasets, and the net changeset from the first to the second. */
public record Comparison(
    QuadSource before,
    QuadSource after,
    Changeset changes,
    Dictionary dictionary,
    Scratch scratch) {
  /**
   * Returns the changeset with every structure that it touches in full, as it was under {@code
   * removed} and as it is under {@code added}. A patch can change part of a structure, and the part
   * means little without the rest.
   */
  public Changeset withWholeStructures() {
    IntSet seen = new IntOpenHashSet();
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    Consumer<IdQuad> visit =
        quad -> {
          for (int id : new int[] {quad.s(), quad.o()}) {
            if (IdQuad.holdsBlank(id) && seen.add(id)) {
              queue.enqueue(id);
            }
          }
        };
    changes.cursor().map(IdChange::quad).forEach(visit);
    QuadSorter sorter = new QuadSorter(scratch);
    while (!queue.isEmpty()) {
      int blank = queue.dequeueInt();
      Cursor.over(List.of(IdPattern.subject(blank), IdPattern.object(blank)))
          .flatMap(before::find)
          .filter(quad -> !changes.removed().contains(quad))
          .forEach(visit.andThen(sorter::add));
    }
    QuadSet unchanged = sorter.finish();
    return new Changeset(
        QuadSet.union(List.of(changes.added(), unchanged), scratch),
        QuadSet.union(List.of(changes.removed(), unchanged), scratch));
  }
}
