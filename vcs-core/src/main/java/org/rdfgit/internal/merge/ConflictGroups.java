package org.rdfgit.internal.merge;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.quads.IdQuad;

/** Candidates that share a statement cannot be settled apart, so they become one conflict. */
final class ConflictGroups {
  private ConflictGroups() {}

  /** Returns the conflicts, in an order that does not depend on the archive. */
  static List<GraphConflict> join(
      List<ConflictCandidate> candidates,
      Dictionary dictionary,
      Function<Collection<IdQuad>, DisputedStatements> states) {
    List<ConflictCandidate> all = ordered(candidates, dictionary);
    int[] parents = IntStream.range(0, all.size()).toArray();
    Map<IdQuad, Integer> owners = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      for (IdQuad quad : all.get(i).statements()) {
        Integer owner = owners.putIfAbsent(quad, i);
        if (owner != null) {
          int a = root(parents, owner);
          int b = root(parents, i);
          parents[Math.max(a, b)] = Math.min(a, b);
        }
      }
    }
    Map<Integer, List<ConflictCandidate>> groups = new TreeMap<>();
    for (int i = 0; i < all.size(); i++) {
      groups.computeIfAbsent(root(parents, i), unused -> new ArrayList<>()).add(all.get(i));
    }
    return groups.values().stream().map(group -> conflict(group, states)).toList();
  }

  private static List<ConflictCandidate> ordered(
      List<ConflictCandidate> candidates, Dictionary dictionary) {
    Map<String, ConflictCandidate> ordered = new TreeMap<>();
    for (ConflictCandidate candidate : candidates) {
      String first =
          candidate.statements().stream()
              .map(quad -> dictionary.decode(quad).toRecord())
              .min(Comparator.naturalOrder())
              .orElseThrow();
      String key = String.join("\n", candidate.resource(), first, candidate.reason());
      ConflictCandidate earlier = ordered.putIfAbsent(key, candidate);
      if (earlier != null) {
        earlier.statements().addAll(candidate.statements());
      }
    }
    return List.copyOf(ordered.values());
  }

  private static int root(int[] parents, int index) {
    int at = index;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private static GraphConflict conflict(
      List<ConflictCandidate> candidates, Function<Collection<IdQuad>, DisputedStatements> states) {
    ConflictCandidate mostSevere =
        Collections.min(candidates, Comparator.comparing(ConflictCandidate::kind));
    return new GraphConflict(
        mostSevere.kind(),
        mostSevere.reason(),
        mostSevere.resource(),
        states.apply(
            candidates.stream().flatMap(candidate -> candidate.statements().stream()).toList()));
  }
}
