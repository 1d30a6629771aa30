package org.rdfgit.internal.syntax.jsonld;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Finds the blank nodes that added structures share with removed ones. A change to one value
 * replaces its whole structure, and yet should edit only that value. Any one-to-one match gives the
 * right statements; a good one keeps the text.
 */
final class BlankNodeMatcher {
  /** What more nodes than this have in common tells them apart too little for its cost. */
  private static final int MOST_ALIKE = 64;

  private static final int MOST_ROUNDS = 32;

  private record Pair(String added, String removed) {}

  private final Map<String, String> matches = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  private BlankNodeMatcher() {}

  /** Returns the removed blank node that each added one stands for, where it has one. */
  static Map<String, String> match(Collection<Statement> removed, Collection<Statement> added) {
    BlankNodeMatcher matcher = new BlankNodeMatcher();
    int round = 0;
    while (round < MOST_ROUNDS
        && (matcher.round(removed, added, true) || matcher.round(removed, added, false))) {
      round++;
    }
    return matcher.matches;
  }

  /**
   * Matches the nodes that share the most, and tells whether there were any.
   *
   * @param byValues whether sharing a property takes the same value too
   */
  private boolean round(
      Collection<Statement> removed, Collection<Statement> added, boolean byValues) {
    Map<String, Set<String>> before =
        features(removed, blank -> taken.contains(blank) ? blank : "", byValues);
    Map<Pair, Double> scores = new LinkedHashMap<>();
    features(added, blank -> matches.getOrDefault(blank, ""), byValues)
        .forEach(
            (feature, nodes) -> {
              Set<String> others = before.getOrDefault(feature, Set.of());
              if (others.size() <= MOST_ALIKE) {
                for (String node : nodes) {
                  others.forEach(
                      old -> scores.merge(new Pair(node, old), 1.0 / others.size(), Double::sum));
                }
              }
            });
    List<Map.Entry<Pair, Double>> ranked = new ArrayList<>(scores.entrySet());
    ranked.sort(Map.Entry.<Pair, Double>comparingByValue().reversed());
    for (Map.Entry<Pair, Double> entry : ranked) {
      Pair pair = entry.getKey();
      if (!matches.containsKey(pair.added()) && taken.add(pair.removed())) {
        matches.put(pair.added(), pair.removed());
      }
    }
    return !ranked.isEmpty();
  }

  /**
   * Returns the unmatched nodes by what is said about them.
   *
   * @param matched gives the removed node that a blank node is matched with, or the empty string
   */
  private static Map<String, Set<String>> features(
      Collection<Statement> statements, Function<String, String> matched, boolean byValues) {
    Set<String> cells =
        statements.stream()
            .filter(statement -> statement.predicate().equals(Vocabulary.FIRST))
            .map(Statement::subject)
            .collect(Collectors.toSet());
    Map<String, Set<String>> nodes = new LinkedHashMap<>();
    for (Statement statement : statements) {
      for (String blank : statement.blanks()) {
        Statement seen =
            statement.mapBlanks(b -> b.equals(blank) ? "_:" : "_:_" + matched.apply(b));
        boolean isAnchored =
            statement.blanks().stream()
                .allMatch(
                    b ->
                        b.equals(blank)
                            || b.equals(statement.graph())
                            || !matched.apply(b).isEmpty());
        if (matched.apply(blank).isEmpty() && (isAnchored || !byValues)) {
          String object = byValues || Terms.isBlank(seen.object()) ? seen.object() : "";
          String feature =
              String.join(" ", seen.subject(), seen.predicate(), object, seen.graph())
                  + cells.contains(blank);
          nodes.computeIfAbsent(feature, unused -> new LinkedHashSet<>()).add(blank);
        }
      }
    }
    return nodes;
  }
}
