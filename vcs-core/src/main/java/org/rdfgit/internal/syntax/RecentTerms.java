package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Makes the terms of one text, which does not change. A term that comes again soon gets the same
 * string, which has its hash already and is equal at a glance.
 */
final class RecentTerms {
  private static final int SLOTS = 1 << 10;

  /** Longer terms are texts, which rarely come again. */
  private static final int LONGEST = 128;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final UnaryOperator<String> maker;
  private final int[] starts = new int[SLOTS];
  private final int[] ends = new int[SLOTS];
  private final String[] terms = new String[SLOTS];

  /**
   * Starts with no term.
   *
   * @param maker gives the term for a text
   */
  RecentTerms(UnaryOperator<String> maker) {
    this.maker = maker;
  }

  String term(byte[] text, int from, int to) {
    int length = to - from;
    if (length > LONGEST) {
      return maker.apply(new String(text, from, length, UTF_8));
    }
    // IRIs differ most at their end, and typed literals at their start.
    long last = length < Long.BYTES ? text[to - 1] : (long) LONGS.get(text, to - Long.BYTES);
    int slot = (int) HashCommon.mix(31 * (last + length) + text[from + 1]) & (SLOTS - 1);
    if (!Arrays.equals(text, starts[slot], ends[slot], text, from, to)) {
      terms[slot] = maker.apply(new String(text, from, length, UTF_8));
      starts[slot] = from;
      ends[slot] = to;
    }
    return terms[slot];
  }
}
