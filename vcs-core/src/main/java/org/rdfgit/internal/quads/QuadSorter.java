package org.rdfgit.internal.quads;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.Uncheck;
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
  private LongArrayList high = new LongArrayList();
  private LongArrayList low = new LongArrayList();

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
    high.add((long) quad.s() << 32 | quad.p());
    low.add((long) quad.o() << 32 | quad.g());
    if (high.size() * 2L * Long.BYTES >= scratch.heapBytes()) {
      spiller.submit(
          takeRun(new Scratch(scratch.folder(), Math.min(scratch.heapBytes(), 1 << 16))));
    }
  }

  public QuadSet finish() {
    spiller.await();
    Uncheck.run(takeRun(scratch));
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

  private IORunnable takeRun(Scratch destination) {
    long[] a = high.elements();
    long[] b = low.elements();
    int size = high.size();
    high = new LongArrayList();
    low = new LongArrayList();
    return () -> {
      LongArrays.radixSort(a, b, 0, size);
      QuadSet.Builder run = new QuadSet.Builder(destination);
      for (int i = 0; i < size; i++) {
        IdQuad quad = new IdQuad((int) (a[i] >>> 32), (int) a[i], (int) (b[i] >>> 32), (int) b[i]);
        if (i == 0 || a[i] != a[i - 1] || b[i] != b[i - 1]) {
          run.add(quad);
        } else if (duplicates != null) {
          duplicates.accept(quad);
        }
      }
      runs.add(run.build());
    };
  }
}
