package org.rdfgit.internal.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;

/**
 * Patterns of each shape with a bound term, and their answers at every version, worked out from the
 * workload's files by Jena. Triples with blank nodes are left out of every comparison.
 */
final class Oracle {
  private static final int SAMPLES = 25;

  final List<Triple> patterns;

  /** The versions at which each matching triple came or went. */
  private final Map<Triple, List<Integer>> flips = new HashMap<>();

  private final Map<Triple, Set<Triple>> candidates = new HashMap<>();
  private final int versions;

  Oracle(Workload workload) {
    versions = workload.versions().size();
    patterns = sample(workload);
    patterns.forEach(pattern -> candidates.put(pattern, new HashSet<>()));
    Set<Triple> holding = new HashSet<>();
    for (int version = 0; version < versions; version++) {
      Map<Triple, Boolean> rows = new HashMap<>();
      workload.read(
          version,
          new Workload.Rows() {
            @Override
            public void clear() {
              holding.forEach(triple -> rows.put(triple, false));
            }

            @Override
            public void change(Triple triple, boolean added) {
              shapes(triple)
                  .map(candidates::get)
                  .filter(set -> set != null && isGround(triple))
                  .forEach(
                      set -> {
                        set.add(triple);
                        rows.put(triple, added);
                      });
            }
          });
      for (Map.Entry<Triple, Boolean> row : rows.entrySet()) {
        if (row.getValue() ? holding.add(row.getKey()) : holding.remove(row.getKey())) {
          flips.computeIfAbsent(row.getKey(), unused -> new ArrayList<>()).add(version);
        }
      }
    }
  }

  private static List<Triple> sample(Workload workload) {
    PriorityQueue<Triple> chosen =
        new PriorityQueue<>(
            Comparator.comparingInt(
                triple -> it.unimi.dsi.fastutil.HashCommon.murmurHash3(triple.hashCode())));
    workload.read(
        0,
        new Workload.Rows() {
          @Override
          public void clear() {}

          @Override
          public void change(Triple triple, boolean added) {
            if (isGround(triple) && chosen.add(triple) && chosen.size() > SAMPLES) {
              chosen.remove();
            }
          }
        });
    return chosen.stream().flatMap(Oracle::shapes).distinct().toList();
  }

  private static Stream<Triple> shapes(Triple triple) {
    return Stream.of(
        Triple.createMatch(triple.getSubject(), null, null),
        Triple.createMatch(null, triple.getPredicate(), null),
        Triple.createMatch(null, triple.getPredicate(), triple.getObject()),
        Triple.createMatch(null, null, triple.getObject()));
  }

  static boolean isGround(Triple triple) {
    return !triple.getSubject().isBlank() && !triple.getObject().isBlank();
  }

  Set<Triple> at(int version, Triple pattern) {
    return candidates.getOrDefault(pattern, Set.of()).stream()
        .filter(
            triple ->
                flips.getOrDefault(triple, List.of()).stream()
                            .filter(flip -> flip <= version)
                            .count()
                        % 2
                    != 0)
        .collect(Collectors.toSet());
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
    return candidates.getOrDefault(pattern, Set.of()).stream()
        .filter(flips::containsKey)
        .map(
            triple -> {
              List<Integer> own = flips.getOrDefault(triple, List.of());
              return Map.entry(
                  triple,
                  own.size() % 2 == 0
                      ? own
                      : Stream.concat(own.stream(), Stream.of(versions)).toList());
            })
        .collect(Collectors.toSet());
  }

  static void require(String what, Object actual, Object expected) {
    if (!actual.equals(expected)) {
      throw new IllegalStateException("wrong answer: " + what);
    }
  }
}
