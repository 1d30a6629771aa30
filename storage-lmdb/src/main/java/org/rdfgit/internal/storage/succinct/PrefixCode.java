package org.rdfgit.internal.storage.succinct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A canonical Huffman code over a few symbols, whose codes are read from the lowest bit up. */
final class PrefixCode {
  /** No code is longer, because no symbol counts as rarer than one in 256. */
  static final int LONGEST = 13;

  private record Tree(long weight, IntList symbols) {}

  private final int[] lengths;
  private final int[] codes;

  /** The symbol that each {@link #LONGEST} bits start with. */
  private final byte[] table = new byte[1 << LONGEST];

  /** Makes the code in which each symbol has the given length; 0 for one that never occurs. */
  PrefixCode(int[] lengths) {
    this.lengths = lengths;
    codes = new int[lengths.length];
    int next = 0;
    for (int length = 1; length <= LONGEST; length++, next <<= 1) {
      for (int symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] == length) {
          codes[symbol] = Integer.reverse(next++) >>> (Integer.SIZE - length);
          for (int bits = codes[symbol]; bits < table.length; bits += 1 << length) {
            table[bits] = (byte) symbol;
          }
        }
      }
    }
  }

  static PrefixCode forCounts(long[] counts) {
    long least = LongStream.of(counts).sum() / 256 + 1;
    PriorityQueue<Tree> trees = new PriorityQueue<>(Comparator.comparingLong(Tree::weight));
    IntStream.range(0, counts.length)
        .filter(symbol -> counts[symbol] > 0 || symbol < 2)
        .forEach(
            symbol -> trees.add(new Tree(Math.max(least, counts[symbol]), IntList.of(symbol))));
    int[] lengths = new int[counts.length];
    while (trees.size() > 1) {
      Tree a = trees.remove();
      Tree b = trees.remove();
      IntList symbols = new IntArrayList(a.symbols());
      symbols.addAll(b.symbols());
      symbols.intStream().forEach(symbol -> lengths[symbol]++);
      trees.add(new Tree(a.weight() + b.weight(), symbols));
    }
    return new PrefixCode(lengths);
  }

  int length(int symbol) {
    return lengths[symbol];
  }

  int code(int symbol) {
    return codes[symbol];
  }

  int symbolAt(long bits) {
    return table[(int) bits & (table.length - 1)];
  }
}
