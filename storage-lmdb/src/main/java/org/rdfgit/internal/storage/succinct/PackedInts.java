package org.rdfgit.internal.storage.succinct;

import java.util.function.IntUnaryOperator;

/**
 * Integers in as many bits each as the largest needs. Access takes constant time.
 *
 * <p>The words: the count, the width, then the values from the lowest bit up.
 */
public final class PackedInts implements Ints {
  private final WordFile file;
  private final int size;
  private final int width;
  private final long start;

  public PackedInts(WordReader in) {
    file = in.file();
    size = in.nextInt();
    width = in.nextInt();
    start = in.skip(BitWriter.words((long) size * width));
  }

  /** Writes {@code value(0)} up to {@code value(size - 1)}, none of them above {@code max}. */
  public static void write(WordWriter out, int size, int max, IntUnaryOperator value) {
    int width = Math.max(1, BitWriter.width(max));
    out.write(size);
    out.write(width);
    BitWriter bits = new BitWriter(out);
    for (int i = 0; i < size; i++) {
      bits.write(value.applyAsInt(i), width);
    }
    bits.finish();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int get(int index) {
    return (int) file.bits(start * Long.SIZE + (long) index * width, width);
  }
}
