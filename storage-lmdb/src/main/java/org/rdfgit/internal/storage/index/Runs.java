package org.rdfgit.internal.storage.index;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.BlockedInts;
import org.rdfgit.internal.storage.succinct.IntColumn;
import org.rdfgit.internal.storage.succinct.Ints;
import org.rdfgit.internal.storage.succinct.RankedBits;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;

/**
 * Ascending terms, one for each position, without their repeats. It is {@link BlockedInts} of the
 * distinct terms, then {@link RankedBits} with a one where each of them starts.
 */
final class Runs {
  private static final int MOST_DECODED_TERMS = 1 << 14;
  private static final int BLOCKS_PER_TERM = 16;

  private final BlockedInts terms;
  private final RankedBits starts;

  Runs(WordReader in) {
    terms = new BlockedInts(in);
    starts = new RankedBits(in);
  }

  static void write(WordWriter out, int size, IntUnaryOperator termAt, Scratch scratch) {
    IntColumn terms = new IntColumn(size, scratch);
    BitSet starts = new BitSet(size);
    int distinct = 0;
    for (int position = 0; position < size; position++) {
      int term = termAt.applyAsInt(position);
      if (distinct == 0 || terms.get(distinct - 1) != term) {
        terms.set(distinct++, term);
        starts.set(position);
      }
    }
    BlockedInts.write(out, distinct, terms::get);
    RankedBits.write(out, size, starts::get);
  }

  Ints distinct() {
    return terms;
  }

  int termAt(int position) {
    return terms.get(starts.rank(position + 1) - 1);
  }

  /** Returns {@link #termAt} for very many calls. If the terms are few, it misses no cache. */
  IntUnaryOperator decoded() {
    int count = terms.size();
    if (count > MOST_DECODED_TERMS) {
      return this::termAt;
    }
    int[] values = IntStream.range(0, count).map(terms::get).toArray();
    int[] ends = IntStream.rangeClosed(1, count).map(starts::select).toArray();
    int size = starts.select(count);
    int shift = Integer.SIZE - Integer.numberOfLeadingZeros(size / (BLOCKS_PER_TERM * count + 1));
    int[] firstRuns =
        IntStream.rangeClosed(0, (size - 1) >> shift)
            .map(block -> starts.rank((block << shift) + 1) - 1)
            .toArray();
    return position -> {
      int run = firstRuns[position >> shift];
      while (ends[run] <= position) {
        run++;
      }
      return values[run];
    };
  }

  /** Replaces each position by its term. */
  void termsAt(int[] positions) {
    for (int i = 0; i < positions.length; i++) {
      positions[i] = starts.rank(positions[i] + 1) - 1;
    }
    for (int i = 0; i < positions.length; i++) {
      positions[i] = terms.get(positions[i]);
    }
  }

  Span spanOf(int term) {
    int index = terms.indexOf(term);
    return index < 0 ? Span.EMPTY : new Span(starts.select(index), starts.select(index + 1));
  }
}
