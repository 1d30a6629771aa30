package org.rdfgit.internal.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Pairs old and new things by the words or terms that they share, wherever those stand. */
public final class Likeness {
  /** Past this many words compared, nothing is paired. */
  private static final long MOST_STEPS = 5_000_000;

  private static final double LEAST_SHARE = 0.5;

  private record Candidate(int old, int now, double share) {}

  private Likeness() {}

  /** Returns, for each old set, the index of the new one that is most like it, or -1. */
  public static int[] pair(List<Set<String>> old, List<Set<String>> now) {
    int[] partners = new int[old.size()];
    Arrays.fill(partners, -1);
    if (old.stream().mapToLong(words -> words.size() + 10).sum() * now.size() > MOST_STEPS) {
      return partners;
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < old.size(); i++) {
      for (int j = 0; j < now.size(); j++) {
        long shared = old.get(i).stream().filter(now.get(j)::contains).count();
        double share = shared / (double) (old.get(i).size() + now.get(j).size() - shared);
        if (share >= LEAST_SHARE) {
          candidates.add(new Candidate(i, j, share));
        }
      }
    }
    candidates.sort(Comparator.comparingDouble(Candidate::share).reversed());
    BitSet taken = new BitSet();
    for (Candidate candidate : candidates) {
      if (partners[candidate.old()] < 0 && !taken.get(candidate.now())) {
        partners[candidate.old()] = candidate.now();
        taken.set(candidate.now());
      }
    }
    return partners;
  }
}
