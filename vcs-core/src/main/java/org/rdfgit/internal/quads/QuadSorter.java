package org.rdfgit.internal.quads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.BackgroundWorker;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Scratch;

/** Turns statements in any order and number into a {@link QuadSet}. Ids must not be negative. */
public final class QuadSorter {
  private final Scratch scratch;
  private final @Nullable Consumer<IdQuad> duplicates;
  private final List<QuadSet> runs = new ArrayList<>();
  private final BackgroundWorker spiller = new BackgroundWorker();
  private QuadBuffer pending = new QuadBuffer(0);

  public QuadSorter(Scratch scratch) {
    this(scratch, null);
  }

  /** Makes a sorter that hands on each statement that it drops as a duplicate, from any thread. */
  public QuadSorter(Scratch scratch, @Nullable Consumer<IdQuad> duplicates) {
    this.scratch = scratch;
    this.duplicates = duplicates;
  }

  public static QuadSet sort(Cursor<IdQuad> quads, Scratch scratch) {
    QuadSorter sorter = new QuadSorter(scratch);
    quads.forEach(sorter::add);
    return sorter.finish();
  }

  public void add(IdQuad quad) {
    pending.add(quad);
    if ((long) pending.size() * QuadBuffer.BYTES_PER_QUAD >= scratch.heapBytes()) {
      QuadBuffer full = pending;
      Scratch onDisk = new Scratch(scratch.folder(), Math.min(scratch.heapBytes(), 1 << 16));
      spiller.submit(() -> addRun(full, onDisk));
      pending = new QuadBuffer(full.size());
    }
  }

  public QuadSet finish() {
    spiller.await();
    addRun(pending, scratch);
    pending = new QuadBuffer(0);
    if (duplicates == null || runs.size() == 1) {
      return QuadSet.union(runs, scratch);
    }
    QuadSet.Builder distinct = new QuadSet.Builder(scratch);
    Cursor<IdQuad> all =
        Cursor.merge(runs.stream().map(QuadSet::cursor).toList(), Comparator.naturalOrder());
    for (IdQuad quad, last = null; (quad = all.next()) != null; last = quad) {
      if (quad.equals(last)) {
        duplicates.accept(quad);
      } else {
        distinct.add(quad);
      }
    }
    return distinct.build();
  }

  private void addRun(QuadBuffer quads, Scratch destination) {
    quads.sort();
    QuadSet.Builder run = new QuadSet.Builder(destination);
    for (int i = 0; i < quads.size(); i++) {
      IdQuad quad = quads.get(i);
      if (i == 0 || quad.compareTo(quads.get(i - 1)) != 0) {
        run.add(quad);
      } else if (duplicates != null) {
        duplicates.accept(quad);
      }
    }
    runs.add(run.build());
  }
}
