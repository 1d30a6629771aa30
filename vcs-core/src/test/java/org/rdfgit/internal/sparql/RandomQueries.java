package org.rdfgit.internal.sparql;

import java.util.List;
import java.util.Random;

/** Random graph patterns over four terms, with every kind of operator. */
final class RandomQueries {
  private final Random random;

  RandomQueries(Random random) {
    this.random = random;
  }

  String term() {
    return "<urn:t" + random.nextInt(4) + '>';
  }

  private String variable() {
    return "?" + "abc".charAt(random.nextInt(3));
  }

  private String node() {
    return random.nextInt(4) == 0 ? term() : variable();
  }

  private String triple() {
    return node() + ' ' + (random.nextInt(8) == 0 ? variable() : term()) + ' ' + node() + " . ";
  }

  String pattern(int depth) {
    StringBuilder text = new StringBuilder(triple());
    for (int parts = random.nextInt(3); parts > 0; parts--) {
      text.append(
          switch (random.nextInt(depth == 0 ? 5 : 14)) {
            case 0, 1 -> triple();
            case 2 ->
                "FILTER(" + variable() + (random.nextBoolean() ? " != " : " = ") + node() + ") ";
            case 3 ->
                node()
                    + " %s%s "
                        .formatted(
                            term(),
                            List.of("*", "+", "?", "/" + term(), "|^" + term())
                                .get(random.nextInt(5)))
                    + node()
                    + " . ";
            case 4 ->
                "{ " + triple() + "BIND(STR(" + variable() + ") AS ?s" + depth + parts + ") } ";
            case 5, 6 -> "OPTIONAL { " + pattern(depth - 1) + "} ";
            case 7 -> "FILTER NOT EXISTS { " + pattern(0) + "} ";
            case 8 ->
                "FILTER(EXISTS { "
                    + triple()
                    + "}"
                    + (random.nextBoolean() ? "" : " || !BOUND(" + variable() + ")")
                    + ") ";
            case 9 -> "{ " + pattern(depth - 1) + "} UNION { " + pattern(depth - 1) + "} ";
            case 10 -> "MINUS { " + pattern(depth - 1) + "} ";
            case 11 ->
                "{ SELECT ?a (COUNT(*) AS ?n"
                    + depth
                    + ") { "
                    + pattern(depth - 1)
                    + "} GROUP BY ?a } ";
            case 12 ->
                "GRAPH " + (random.nextBoolean() ? "?g" : "<urn:g1>") + " { " + pattern(0) + "} ";
            default -> "VALUES " + variable() + " { " + term() + ' ' + term() + " } ";
          });
    }
    return text.toString();
  }
}
