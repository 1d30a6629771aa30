package org.rdfgit.internal.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lookahead;

/**
 * Works out from the rows about a statement which of a few versions hold it, a bit for each. In a
 * version, the last row of its last patch stands.
 *
 * @param positions for each version and patch, the patch's last place in that version, from 1
 */
public record Versions(int[][] positions) implements Serializable {
  private static final int ROW_BITS = 36;

  /** Returns the mark of a row of a patch. */
  static long mark(int patch, long row, boolean added) {
    return (long) patch << ROW_BITS | row << 1 | (added ? 1 : 0);
  }

  /** Returns the mark of a statement whose versions are known. */
  public static long markOf(int versions) {
    return ~versions;
  }

  /** Returns a row for each statement of a shuffled partition, with its versions as the mark. */
  public Cursor<KeyedRow> of(Iterator<KeyedRow> sorted) {
    Lookahead<KeyedRow> rows = new Lookahead<>(() -> sorted.hasNext() ? sorted.next() : null);
    long[] last = new long[positions.length];
    return () -> {
      KeyedRow first = rows.peek();
      if (first == null) {
        return null;
      }
      Arrays.fill(last, 0);
      long versions = 0;
      for (KeyedRow row = first;
          row != null && Arrays.equals(row.bytes(), first.bytes());
          row = rows.peek()) {
        long mark = rows.take().mark();
        if (mark < 0) {
          versions |= ~mark;
        } else {
          note(mark, last);
        }
      }
      for (int version = 0; version < last.length; version++) {
        versions |= (last[version] & 1) << version;
      }
      return new KeyedRow(first.key(), first.bytes(), versions);
    };
  }

  private void note(long mark, long[] last) {
    for (int version = 0; version < last.length; version++) {
      long position = positions[version][(int) (mark >>> ROW_BITS)];
      if (position > 0) {
        long placed = position << ROW_BITS | (mark & ((1L << ROW_BITS) - 1));
        last[version] = Math.max(last[version], placed);
      }
    }
  }
}
