package org.rdfgit.internal.bench;

import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Made-up words with a natural language's skew, so that text compresses about as real text does.
 */
final class WordGenerator {
  private static final int VOCABULARY = 30_000;

  private final Random random;
  private final String[] words = new String[VOCABULARY];

  WordGenerator(Random random) {
    this.random = random;
    for (int i = 0; i < VOCABULARY; i++) {
      StringBuilder word = new StringBuilder();
      for (int syllables = 1 + ((int) Math.log10(i + 1)) * 2 / 3 + random.nextInt(2);
          syllables > 0;
          syllables--) {
        word.append("tnsrlmdkbpvghf".charAt(skewed(14)))
            .append("eaoiu".charAt(skewed(5)))
            .append(random.nextInt(3) == 0 ? "nrsl".charAt(skewed(4)) : "");
      }
      words[i] = word.toString();
    }
  }

  /** Returns a number below a bound, by Zipf's law. */
  int skewed(int bound) {
    return skewed(random, bound);
  }

  static int skewed(RandomGenerator random, int bound) {
    return (int) Math.pow(bound + 1, random.nextDouble()) - 1;
  }

  String text(int length) {
    return IntStream.range(0, length)
        .mapToObj(i -> words[skewed(VOCABULARY)])
        .collect(Collectors.joining(" "));
  }

  /** Returns the name that belongs to a number; different numbers have different names. */
  String name(int number) {
    String first = words[(int) (number * 7919L % VOCABULARY)];
    return Character.toUpperCase(first.charAt(0))
        + first.substring(1)
        + '_'
        + words[(int) (number * 104_729L % (VOCABULARY - 11))]
        + '_'
        + Integer.toString(number / 1000, 36);
  }
}
