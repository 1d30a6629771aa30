package org.rdfgit.internal.naming;

import java.text.Normalizer;
import java.util.Arrays;

/** Compares names as people mistype them. */
final class Spelling {
  private static final int SHORTEST_WITH_ONE_SLIP = 4;
  private static final int SHORTEST_WITH_TWO_SLIPS = 8;

  private Spelling() {}

  /** Returns the letters and digits of a text, in lower case and without accents. */
  static String key(String text) {
    StringBuilder key = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFKD)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .map(Character::toLowerCase)
        .forEach(key::appendCodePoint);
    return key.toString();
  }

  /** Tells whether two keys differ by a slip or two. Ids that differ in a digit are not alike. */
  static boolean isNear(String one, String other) {
    int longer = Math.max(one.length(), other.length());
    int allowed = longer < SHORTEST_WITH_ONE_SLIP ? 0 : longer < SHORTEST_WITH_TWO_SLIPS ? 1 : 2;
    return Math.abs(one.length() - other.length()) <= allowed
        && distance(one, other) <= allowed
        && number(one).equals(number(other));
  }

  private static String number(String key) {
    return key.replaceAll("^\\D*0*|\\D", "");
  }

  /** Counts the characters to insert, delete, replace, or swap with a neighbour. */
  static int distance(String one, String other) {
    int[] older = new int[other.length() + 1];
    int[] old = new int[other.length() + 1];
    int[] row = new int[other.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= one.length(); i++) {
      int[] spare = older;
      older = old;
      old = row;
      row = spare;
      row[0] = i;
      for (int j = 1; j <= other.length(); j++) {
        int replaced = old[j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replaced, Math.min(old[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
    }
    return row[other.length()];
  }
}
