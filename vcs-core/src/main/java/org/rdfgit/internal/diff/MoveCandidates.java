package org.rdfgit.internal.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rdfgit.DiffSummary.NamespaceMove;
import org.rdfgit.internal.base.Lookahead;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;

/** Finds the rules that turn many old IRIs into their new ones by changing only how they start. */
final class MoveCandidates {
  private static final int MANY = 3;

  /** Each row is an old start, a new start and the shared end. No IRI holds a space. */
  private final TextSorter rows;

  MoveCandidates(Scratch scratch) {
    rows = new TextSorter(scratch);
  }

  void add(String old, String now) {
    int shared = 0;
    for (int length = 1;
        length < Math.min(old.length(), now.length())
            && old.charAt(old.length() - length) == now.charAt(now.length() - length);
        length++) {
      if (Namespaces.endsAt(old, old.length() - length)
          && Namespaces.endsAt(now, now.length() - length)) {
        shared = length;
      }
    }
    if (shared > 0) {
      int cut = now.length() - shared;
      rows.add(
          String.join(
              " ",
              old.substring(0, old.length() - shared),
              now.substring(0, cut),
              now.substring(cut)));
    }
  }

  /** Returns the rules, each with the number of pairs that speak for it. */
  List<NamespaceMove> rules() {
    List<NamespaceMove> rules = new ArrayList<>();
    Lookahead<String[]> sorted = new Lookahead<>(rows.sorted().map(row -> row.split(" ", 3)));
    while (sorted.peek() != null) {
      String[] first = sorted.take();
      String[] last = first;
      long count = 1;
      for (String[] next;
          (next = sorted.peek()) != null && Arrays.equals(first, 0, 2, next, 0, 2); ) {
        last = sorted.take();
        count++;
      }
      if (count >= MANY) {
        String more = sharedNamespace(first[2], last[2]);
        rules.add(new NamespaceMove(first[0] + more, first[1] + more, count));
      }
    }
    return rules;
  }

  /** A rule is no wider than its pairs: not all of http: moves, but http://example.org/zoo/. */
  private static String sharedNamespace(String first, String last) {
    int end = Arrays.mismatch(first.toCharArray(), last.toCharArray());
    while (end > 0 && !Namespaces.endsAt(last, end)) {
      end--;
    }
    return first.substring(0, end);
  }
}
