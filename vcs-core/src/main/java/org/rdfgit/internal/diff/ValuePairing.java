package org.rdfgit.internal.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rdfgit.Edit;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;

/** Finds which of the old values of one property became which of the new. */
public final class ValuePairing {
  /** Past this many candidate pairs, values are shown as removed and added. */
  private static final long MOST_PAIRS = 250_000;

  private static final double LEAST_SIMILARITY = 0.5;

  private record Candidate(int old, int now, double similarity) {}

  private ValuePairing() {}

  /** Returns, for each old value, the index of its new value, or -1. */
  public static int[] of(List<Value> old, List<Value> now) {
    int[] partners = new int[old.size()];
    Arrays.fill(partners, -1);
    if ((long) old.size() * now.size() > MOST_PAIRS) {
      return partners;
    }
    List<String> oldSlots = old.stream().map(ValuePairing::slot).toList();
    List<String> newSlots = now.stream().map(ValuePairing::slot).toList();
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < old.size(); i++) {
      String slot = oldSlots.get(i);
      boolean only =
          !old.get(i).predicate().isEmpty()
              && Collections.frequency(oldSlots, slot) == 1
              && Collections.frequency(newSlots, slot) == 1;
      for (int j = 0; j < now.size(); j++) {
        if (old.get(i).form() == now.get(j).form()) {
          boolean sameSlot = slot.equals(newSlots.get(j));
          double similarity =
              sameSlot ? similarity(old.get(i), now.get(j)) : sameText(old.get(i), now.get(j));
          if (similarity >= LEAST_SIMILARITY
              || (only && sameSlot && old.get(i).form() != Edit.Form.STRUCTURE)) {
            candidates.add(new Candidate(i, j, similarity));
          }
        }
      }
    }
    candidates.sort(Comparator.comparingDouble(Candidate::similarity).reversed());
    BitSet taken = new BitSet();
    for (Candidate candidate : candidates) {
      if (partners[candidate.old()] < 0 && !taken.get(candidate.now())) {
        partners[candidate.old()] = candidate.now();
        taken.set(candidate.now());
      }
    }
    return partners;
  }

  /** Values compete only with those of their form and language. */
  private static String slot(Value value) {
    return value.form()
        + (Terms.isLiteral(value.key()) ? Literal.parse(value.key()).language() : "");
  }

  /** A text that only gained, lost or changed its language is the same value. */
  private static double sameText(Value a, Value b) {
    int length = a.key().lastIndexOf('"') + 1;
    return Terms.isLiteral(a.key())
            && b.key().lastIndexOf('"') + 1 == length
            && a.key().regionMatches(0, b.key(), 0, length)
        ? 1
        : 0;
  }

  private static double similarity(Value a, Value b) {
    if (a.form() == Edit.Form.TERM) {
      return Terms.isLiteral(a.key()) && Terms.isLiteral(b.key())
          ? sharedEnds(a.key(), b.key())
          : 0;
    }
    Set<String> identities = new HashSet<>();
    Set<String> nesting = new HashSet<>();
    for (Value value : b.inside()) {
      identities.add(value.identity());
      if (value.form() != Edit.Form.TERM) {
        nesting.add(value.predicate());
      }
    }
    double shared = 0;
    for (Value value : a.inside()) {
      if (identities.contains(value.identity())) {
        shared += 1;
      } else if (value.form() != Edit.Form.TERM && nesting.contains(value.predicate())) {
        shared += 0.5;
      }
    }
    return shared / Math.max(1, Math.max(a.inside().size(), b.inside().size()));
  }

  /** Returns the share of the longer literal's text that both start or end with. */
  private static double sharedEnds(String first, String second) {
    String a = first.substring(1, first.lastIndexOf('"'));
    String b = second.substring(1, second.lastIndexOf('"'));
    int shortest = Math.min(a.length(), b.length());
    int start = 0;
    while (start < shortest && a.charAt(start) == b.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < shortest
        && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
      end++;
    }
    return a.equals(b) ? 1 : (double) (start + end) / Math.max(a.length(), b.length());
  }
}
