package org.rdfgit.internal.quads;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Statements on the heap, two numbers each, which can be sorted. Ids must not be negative. */
final class QuadBuffer {
  static final int BYTES_PER_QUAD = 2 * Long.BYTES;

  private static final int FEW = 48;

  private long[] high;
  private long[] low;
  private int size;
  private int leastSubject = Integer.MAX_VALUE;
  private int greatestSubject;

  QuadBuffer(int expected) {
    high = new long[expected];
    low = new long[expected];
  }

  int size() {
    return size;
  }

  void add(IdQuad quad) {
    if (size == high.length) {
      high = Arrays.copyOf(high, Math.max(8, 2 * size));
      low = Arrays.copyOf(low, high.length);
    }
    high[size] = (long) quad.s() << Integer.SIZE | quad.p();
    low[size++] = (long) quad.o() << Integer.SIZE | quad.g();
    leastSubject = Math.min(leastSubject, quad.s());
    greatestSubject = Math.max(greatestSubject, quad.s());
  }

  IdQuad get(int index) {
    return new IdQuad(
        subject(index), (int) high[index], (int) (low[index] >>> Integer.SIZE), (int) low[index]);
  }

  private int subject(int index) {
    return (int) (high[index] >>> Integer.SIZE);
  }

  /** Subjects are many and have few statements each, so one pass over them does most of this. */
  void sort() {
    if (size <= FEW) {
      sort(0, size);
      return;
    }
    int range = greatestSubject - leastSubject;
    int shift =
        Math.max(0, Integer.numberOfLeadingZeros(size / 2) - Integer.numberOfLeadingZeros(range));
    int[] ends = new int[(range >>> shift) + 2];
    for (int i = 0; i < size; i++) {
      ends[((subject(i) - leastSubject) >>> shift) + 1]++;
    }
    for (int bucket = 1; bucket < ends.length; bucket++) {
      ends[bucket] += ends[bucket - 1];
    }
    distribute(ends, shift);
    for (int bucket = 0; bucket < ends.length - 1; bucket++) {
      sort(bucket == 0 ? 0 : ends[bucket - 1], ends[bucket]);
    }
  }

  /** Moves each statement to its bucket, which turns the buckets' starts into their ends. */
  private void distribute(int[] starts, int shift) {
    long[] highs = new long[size];
    long[] lows = new long[size];
    for (int i = 0; i < size; i++) {
      int to = starts[(subject(i) - leastSubject) >>> shift]++;
      highs[to] = high[i];
      lows[to] = low[i];
    }
    high = highs;
    low = lows;
  }

  private void sort(int from, int to) {
    if (to - from > FEW) {
      LongArrays.radixSort(high, low, from, to);
      return;
    }
    for (int i = from + 1; i < to; i++) {
      long first = high[i];
      long second = low[i];
      int at = i;
      for (; at > from && (high[at - 1] == first ? low[at - 1] > second : high[at - 1] > first); ) {
        high[at] = high[at - 1];
        low[at] = low[--at];
      }
      high[at] = first;
      low[at] = second;
    }
  }
}
