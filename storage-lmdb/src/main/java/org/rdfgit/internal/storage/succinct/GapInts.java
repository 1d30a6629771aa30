package org.rdfgit.internal.storage.succinct;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Integers as coded gaps, with a whole value every {@code sampling} places. Access decodes up to
 * that many gaps.
 *
 * <p>A gap less one is zigzagged, so that a step of one is 0. Its number of bits is written in a
 * {@link PrefixCode}, followed by those bits without the highest.
 *
 * <p>The words: the count; the sampling; {@link PackedInts} of the code's lengths; the number of
 * bits of data; the width of a sample; for each sample its value, and the bit at which its gaps
 * start in as many bits as that number needs; then the data, and one word of padding.
 */
public final class GapInts implements Ints {
  private static final int SYMBOLS = 34;
  private static final int WINDOW = PrefixCode.LONGEST + SYMBOLS;

  private final WordFile file;
  private final int size;
  private final int sampling;
  private final PrefixCode code;
  private final int pointerWidth;
  private final int valueWidth;
  private final long samples;
  private final long data;

  public GapInts(WordReader in) {
    file = in.file();
    size = in.nextInt();
    sampling = in.nextInt();
    code = new PrefixCode(IntStream.range(0, SYMBOLS).map(new PackedInts(in)::get).toArray());
    long bits = in.next();
    pointerWidth = BitWriter.width(bits + 1);
    valueWidth = in.nextInt();
    long sampleCount = ((long) size + sampling - 1) / sampling;
    samples = in.skip(BitWriter.words(sampleCount * (valueWidth + pointerWidth))) * Long.SIZE;
    data = in.skip(BitWriter.words(bits) + 1) * Long.SIZE;
  }

  /** Writes {@code value(0)} up to {@code value(size - 1)}, none of them above {@code max}. */
  public static void write(
      WordWriter out, int size, int max, int sampling, IntUnaryOperator value) {
    long[] counts = new long[SYMBOLS];
    IntStream.range(0, size)
        .filter(i -> i % sampling != 0)
        .forEach(i -> counts[BitWriter.width(gap(value, i))]++);
    PrefixCode code = PrefixCode.forCounts(counts);
    long total =
        IntStream.range(0, SYMBOLS).mapToLong(symbol -> counts[symbol] * cost(code, symbol)).sum();
    int valueWidth = BitWriter.width(max + 1L);
    out.write(size);
    out.write(sampling);
    PackedInts.write(out, SYMBOLS, PrefixCode.LONGEST, code::length);
    out.write(total);
    out.write(valueWidth);
    BitWriter bits = new BitWriter(out);
    long position = 0;
    for (int i = 0; i < size; i++) {
      if (i % sampling == 0) {
        bits.write(value.applyAsInt(i), valueWidth);
        bits.write(position, BitWriter.width(total + 1));
      } else {
        position += cost(code, BitWriter.width(gap(value, i)));
      }
    }
    bits.finish();
    for (int i = 0; i < size; i++) {
      if (i % sampling != 0) {
        long gap = gap(value, i);
        int symbol = BitWriter.width(gap);
        bits.write(
            (gap - Long.highestOneBit(gap)) << code.length(symbol) | code.code(symbol),
            cost(code, symbol));
      }
    }
    bits.finish();
    out.write(0);
  }

  private static long gap(IntUnaryOperator value, int index) {
    long step = (long) value.applyAsInt(index) - value.applyAsInt(index - 1) - 1;
    return step << 1 ^ step >> 63;
  }

  private static int cost(PrefixCode code, int symbol) {
    return code.length(symbol) + Math.max(0, symbol - 1);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int get(int index) {
    long sample = samples + (long) (index / sampling) * (valueWidth + pointerWidth);
    long value = file.bits(sample, valueWidth);
    long position = data + file.bits(sample + valueWidth, pointerWidth);
    for (int left = index % sampling; left > 0; left--) {
      long window = file.bits(position, WINDOW);
      int symbol = code.symbolAt(window);
      long highest = (1L << symbol) >>> 1;
      long gap = highest | (window >>> code.length(symbol) & Math.max(0, highest - 1));
      value += (gap >>> 1 ^ -(gap & 1)) + 1;
      position += cost(code, symbol);
    }
    return (int) value;
  }
}
