package org.rdfgit.internal.archive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;

/**
 * Some of a timeline's versions.
 *
 * @param flips as in {@link Occurrence#flips}
 */
public record VersionSet(IntList flips) {
  public static final VersionSet NONE = new VersionSet(IntList.of());

  /** Returns the versions from {@code from} up to, not including, {@code to}. */
  public static VersionSet range(int from, int to) {
    return from < to ? new VersionSet(IntList.of(from, to)) : NONE;
  }

  public boolean isEmpty() {
    return flips.isEmpty();
  }

  public boolean contains(int version) {
    int found = Collections.binarySearch(flips, version);
    return (found < 0 ? -found - 1 : found + 1) % 2 != 0;
  }

  public VersionSet and(VersionSet other) {
    return combine(other, 0b1000);
  }

  public VersionSet or(VersionSet other) {
    return combine(other, 0b1110);
  }

  public VersionSet without(VersionSet other) {
    return combine(other, 0b0010);
  }

  /**
   * Bit {@code a + 2b} of the table says whether a version is kept that is in this (a) and that
   * (b).
   */
  private VersionSet combine(VersionSet other, int table) {
    IntArrayList result = new IntArrayList(4);
    for (int i = 0, j = 0; i < flips.size() || j < other.flips.size(); ) {
      int mine = i < flips.size() ? flips.getInt(i) : Integer.MAX_VALUE;
      int theirs = j < other.flips.size() ? other.flips.getInt(j) : Integer.MAX_VALUE;
      i += mine <= theirs ? 1 : 0;
      j += theirs <= mine ? 1 : 0;
      if ((table >> (i % 2 + 2 * (j % 2)) & 1) != result.size() % 2) {
        result.add(Math.min(mine, theirs));
      }
    }
    return new VersionSet(result);
  }

  /** Returns the versions, ascending. */
  public Cursor<Integer> cursor() {
    return new Cursor<>() {
      private int run;
      private int version;

      @Override
      public @Nullable Integer next() {
        if (run < flips.size() && version >= flips.getInt(run + 1)) {
          run += 2;
        }
        if (run >= flips.size()) {
          return null;
        }
        version = Math.max(version, flips.getInt(run)) + 1;
        return version - 1;
      }
    };
  }
}
