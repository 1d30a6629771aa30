package org.rdfgit.internal.spill;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Sorts byte arrays as unsigned bytes, a few bytes at a time. Those bytes are copied into numbers,
 * so most comparisons touch no array, and none goes over a shared prefix again.
 */
final class PrefixSort {
  private static final int FEW = 24;
  private static final int LENGTH_BITS = 3;

  private final byte[][] arrays;
  private final byte[][] copy;

  /** From the highest bits: an array's next bytes; how many of those it has; and its index. */
  private final long[] keys;

  /** The start, end and depth of each range that is yet to be sorted. */
  private final IntArrayList open = new IntArrayList();

  private PrefixSort(byte[][] arrays) {
    this.arrays = arrays;
    copy = new byte[arrays.length][];
    keys = new long[arrays.length];
  }

  static void sort(byte[][] arrays) {
    PrefixSort sort = new PrefixSort(arrays);
    sort.sort(0, arrays.length, 0);
    while (!sort.open.isEmpty()) {
      sort.sort(sort.open.popInt(), sort.open.popInt(), sort.open.popInt());
    }
  }

  /** Takes a range whose arrays agree in their first {@code equal} bytes. */
  private void sort(int from, int to, int equal) {
    if (to - from <= FEW) {
      Arrays.sort(
          arrays,
          from,
          to,
          (a, b) -> Arrays.compareUnsigned(a, equal, a.length, b, equal, b.length));
      return;
    }
    int depth = sharedLength(from, to, equal);
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(to - from);
    int width = (Long.SIZE - 1 - LENGTH_BITS - indexBits) / Byte.SIZE;
    for (int i = from; i < to; i++) {
      keys[i] = digit(arrays[i], depth, width) << indexBits | (i - from);
    }
    Arrays.sort(keys, from, to);
    System.arraycopy(arrays, from, copy, from, to - from);
    for (int i = from, start = from; i < to; i++) {
      arrays[i] = copy[from + (int) (keys[i] & ((1L << indexBits) - 1))];
      long digit = keys[i] >>> indexBits;
      if (i + 1 == to || keys[i + 1] >>> indexBits != digit) {
        // Arrays that end within one digit are equal.
        if (i > start && (digit & ((1 << LENGTH_BITS) - 1)) == width) {
          open.push(depth + width);
          open.push(i + 1);
          open.push(start);
        }
        start = i + 1;
      }
    }
  }

  private int sharedLength(int from, int to, int equal) {
    byte[] first = arrays[from];
    int shared = first.length;
    for (int i = from + 1; i < to && shared > equal; i++) {
      int end = Math.min(shared, arrays[i].length);
      int mismatch = Arrays.mismatch(first, equal, end, arrays[i], equal, end);
      shared = mismatch < 0 ? end : equal + mismatch;
    }
    return shared;
  }

  private static long digit(byte[] array, int depth, int width) {
    int length = Math.min(width, array.length - depth);
    long bytes = 0;
    for (int i = depth; i < depth + length; i++) {
      bytes = bytes << Byte.SIZE | (array[i] & 0xff);
    }
    return bytes << (Byte.SIZE * (width - length) + LENGTH_BITS) | length;
  }
}
