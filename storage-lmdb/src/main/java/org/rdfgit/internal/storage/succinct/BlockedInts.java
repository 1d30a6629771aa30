package org.rdfgit.internal.storage.succinct;

import java.util.function.IntUnaryOperator;

/**
 * Integers as differences from the least in their block of 64, which suits values that are near
 * their neighbours. Access takes constant time.
 *
 * <p>The words: the count; for each block, and one past the last, its least value in the high half
 * and the offset of its data in the low half; then the data. A block whose differences take w bits
 * each takes w words.
 */
public final class BlockedInts implements Ints {
  private final WordFile file;
  private final int size;
  private final long heads;
  private final long data;

  public BlockedInts(WordReader in) {
    file = in.file();
    size = in.nextInt();
    heads = in.skip(BitWriter.words(size));
    data = in.skip(in.nextInt());
  }

  /** Writes {@code value(0)} up to {@code value(size - 1)}; it asks for each twice. */
  public static void write(WordWriter out, int size, IntUnaryOperator value) {
    out.write(size);
    int[] block = new int[Long.SIZE];
    long offset = 0;
    for (int first = 0; first < size; first += Long.SIZE) {
      long least = load(block, first, size, value);
      out.write(least << Integer.SIZE | offset);
      offset += width(block);
    }
    out.write(offset);
    BitWriter bits = new BitWriter(out);
    for (int first = 0; first < size; first += Long.SIZE) {
      load(block, first, size, value);
      int width = width(block);
      for (int difference : block) {
        bits.write(difference, width);
      }
    }
  }

  /** Fills a block with differences, and returns what they are from. */
  private static int load(int[] block, int first, int size, IntUnaryOperator value) {
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < block.length; i++) {
      block[i] = i < size - first ? value.applyAsInt(first + i) : least;
      least = Math.min(least, block[i]);
    }
    for (int i = 0; i < block.length; i++) {
      block[i] -= least;
    }
    return least;
  }

  private static int width(int[] block) {
    int all = 0;
    for (int difference : block) {
      all |= difference;
    }
    return BitWriter.width(all);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int get(int index) {
    long head = file.get(heads + (index >>> 6));
    int width = (int) file.get(heads + (index >>> 6) + 1) - (int) head;
    int least = (int) (head >>> Integer.SIZE);
    return width == 0
        ? least
        : least
            + (int) file.bits((data + (int) head) * Long.SIZE + (long) (index & 63) * width, width);
  }
}
