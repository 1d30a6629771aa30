package org.rdfgit.internal.storage.succinct;

/** Fills words from the lowest bit up. */
final class BitWriter {
  private final WordWriter out;
  private long word;
  private int used;

  BitWriter(WordWriter out) {
    this.out = out;
  }

  /** Writes a value that fits in {@code width} bits, which are fewer than 64. */
  void write(long value, int width) {
    word |= value << used;
    used += width;
    if (used >= Long.SIZE) {
      out.write(word);
      used -= Long.SIZE;
      word = value >>> (width - used);
    }
  }

  /** Pads the last word. */
  void finish() {
    if (used > 0) {
      out.write(word);
    }
    word = 0;
    used = 0;
  }

  /** Returns how many bits a value needs; 0 needs none. */
  static int width(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  static long words(long bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }
}
