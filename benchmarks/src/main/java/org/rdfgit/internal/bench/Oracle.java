package org.rdfgit.internal.bench;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;

/**
 * The test oracle: patterns of each kind with a bound term, and their answers at every version,
 * worked out from the workload's files by Jena. Triples with blank nodes are left out of every
 * comparison.
 */
final class Oracle {
  private static final int SAMPLES = 25;

  final List<Triple> patterns;

  /** The versions at which each matching triple came or went. */
  private final Map<Triple, List<Integer>> flips = new HashMap<>();

  private final Map<Triple, Set<Triple>> candidates = new HashMap<>();
  private final int versions;

  Oracle(Workload workload) throws IOException {
    versions = workload.versions().size();
    patterns = sample(workload);
    patterns.forEach(pattern -> candidates.put(pattern, new HashSet<>()));
    Set<Triple> holding = new HashSet<>();
    for (int version = 0; version < versions; version++) {
      Map<Triple, Boolean> rows = new HashMap<>();
      workload.read(
          version,
          () -> holding.forEach(triple -> rows.put(triple, false)),
          (triple, added) -> {
            for (Triple pattern :
                isGround(triple) ? patternsOf(triple).toList() : List.<Triple>of()) {
              Set<Triple> matches = candidates.get(pattern);
              if (matches != null) {
                matches.add(triple);
                rows.put(triple, added);
              }
            }
          });
      for (Map.Entry<Triple, Boolean> row : rows.entrySet()) {
        if (row.getValue() ? holding.add(row.getKey()) : holding.remove(row.getKey())) {
          flips.computeIfAbsent(row.getKey(), unused -> new ArrayList<>()).add(version);
        }
      }
    }
  }

  private static List<Triple> sample(Workload workload) throws IOException {
    PriorityQueue<Triple> chosen =
        new PriorityQueue<>(
            Comparator.comparingInt(triple -> HashCommon.murmurHash3(triple.hashCode())));
    workload.read(
        0,
        () -> {},
        (triple, added) -> {
          if (isGround(triple) && chosen.add(triple) && chosen.size() > SAMPLES) {
            chosen.remove();
          }
        });
    return chosen.stream().flatMap(Oracle::patternsOf).distinct().toList();
  }

  private static Stream<Triple> patternsOf(Triple triple) {
    return Stream.of(
        Triple.createMatch(triple.getSubject(), null, null),
        Triple.createMatch(null, triple.getPredicate(), null),
        Triple.createMatch(null, triple.getPredicate(), triple.getObject()),
        Triple.createMatch(null, null, triple.getObject()));
  }

  /** Adds up the numbers of results that a query gives for each pattern. */
  long sum(ToLongFunction<Triple> results) {
    return patterns.stream().mapToLong(results).sum();
  }

  static boolean isGround(Triple triple) {
    return !triple.getSubject().isBlank() && !triple.getObject().isBlank();
  }

  Set<Triple> at(int version, Triple pattern) {
    Set<Triple> matches = new HashSet<>(candidates.getOrDefault(pattern, Set.of()));
    matches.removeIf(triple -> flipsOf(triple).filter(flip -> flip <= version).count() % 2 == 0);
    return matches;
  }

  private Stream<Integer> flipsOf(Triple triple) {
    return flips.getOrDefault(triple, List.of()).stream();
  }

  Set<Map.Entry<Triple, Boolean>> between(int from, int to, Triple pattern) {
    Set<Triple> before = at(from, pattern);
    Set<Triple> after = at(to, pattern);
    return Stream.concat(before.stream(), after.stream())
        .filter(triple -> before.contains(triple) != after.contains(triple))
        .map(triple -> Map.entry(triple, after.contains(triple)))
        .collect(Collectors.toSet());
  }

  /** Returns each match with the first version of each of its runs, and the one after its last. */
  Set<Map.Entry<Triple, List<Integer>>> history(Triple pattern) {
    Map<Triple, List<Integer>> runs = new HashMap<>();
    for (Triple triple : candidates.getOrDefault(pattern, Set.of())) {
      List<Integer> own = flipsOf(triple).toList();
      if (!own.isEmpty()) {
        runs.put(
            triple,
            own.size() % 2 == 0 ? own : Stream.concat(own.stream(), Stream.of(versions)).toList());
      }
    }
    return runs.entrySet();
  }

  static void require(String what, Object actual, Object expected) {
    if (!actual.equals(expected)) {
      throw new IllegalStateException("wrong answer: " + what);
    }
  }
}
