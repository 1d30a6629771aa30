package org.rdfgit.internal.storage.succinct;

import java.util.function.IntUnaryOperator;

/**
 * Non-negative integers, indexed from 0, in as many bits each as the largest needs. Access takes
 * constant time. Thread-safe.
 *
 * <p>The words: the count, the width, then the values from the lowest bit up.
 */
public final class PackedInts {
  private final WordFile file;
  private final int size;
  private final int width;
  private final long start;

  public PackedInts(WordReader in) {
    file = in.file();
    size = in.nextInt();
    width = in.nextInt();
    start = in.skip(((long) size * width + Long.SIZE - 1) / Long.SIZE);
  }

  /** Writes {@code value(0)} up to {@code value(size - 1)}, none of them above {@code max}. */
  public static void write(WordWriter out, int size, int max, IntUnaryOperator value) {
    int width = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(max));
    out.write(size);
    out.write(width);
    long word = 0;
    int used = 0;
    for (int i = 0; i < size; i++) {
      long bits = value.applyAsInt(i);
      word |= bits << used;
      used += width;
      if (used >= Long.SIZE) {
        out.write(word);
        used -= Long.SIZE;
        word = bits >>> (width - used);
      }
    }
    if (used > 0) {
      out.write(word);
    }
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    long bit = (long) index * width;
    long word = start + (bit >>> 6);
    int shift = (int) (bit & 63);
    long bits = file.get(word) >>> shift;
    if (shift + width > Long.SIZE) {
      bits |= file.get(word + 1) << (Long.SIZE - shift);
    }
    return (int) (bits & ((1L << width) - 1));
  }

  /** In the ascending range {@code [from, to)}, finds the first value not below {@code value}. */
  public int lowerBound(int from, int to, int value) {
    return Search.first(from, to, index -> get(index) >= value);
  }

  /** In an ascending array, returns the index of a value, or -1. */
  public int indexOf(int value) {
    int index = lowerBound(0, size, value);
    return index < size && get(index) == value ? index : -1;
  }
}
