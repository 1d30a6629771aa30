package org.rdfgit.internal.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Small random datasets as sets of Turtle statements, each of which is a whole unit. */
public final class RandomTurtle {
  private final Random random;

  public RandomTurtle(long seed) {
    random = new Random(seed);
  }

  /** Returns a version with a few units added and removed. */
  public SortedSet<String> mutate(Set<String> units, int changes) {
    List<String> next = new ArrayList<>(units);
    for (int i = 0; i < changes; i++) {
      if (!next.isEmpty() && random.nextInt(3) == 0) {
        next.remove(random.nextInt(next.size()));
      } else {
        next.add(
            (random.nextInt(12) == 0 ? "[]" : pick("ex:A", "ex:B", "ex:C", "ex:D", "<urn:e>"))
                + ' '
                + pick("a", "ex:p", "ex:q", "<urn:x:r>")
                + ' '
                + value(0)
                + " .");
      }
    }
    return new TreeSet<>(next);
  }

  private String value(int depth) {
    return switch (random.nextInt(depth < 2 ? 9 : 6)) {
      case 0, 1 -> pick("ex:A", "ex:B", "ex:C", "owl:Class");
      case 2 -> Integer.toString(random.nextInt(4));
      case 3 -> pick("'a'", "'b'@en", "'c # ; .'@fr", "'1.0'^^xsd:float");
      case 4 -> pick("'two\\nlines'", "'<&\\\">'", "''", "'茶'");
      case 5 -> pick("true", "1.5", "rdf:nil");
      case 6 -> "( " + value(depth + 1) + ' ' + value(depth + 1) + " )";
      case 7 ->
          "[ a owl:Restriction ; ex:p " + value(depth + 1) + " ; ex:q " + random.nextInt(2) + " ]";
      default -> "[ ex:q " + value(depth + 1) + " ]";
    };
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  public static String text(Set<String> units) {
    return units.stream().map(unit -> unit + '\n').collect(Collectors.joining());
  }
}
