package org.rdfgit.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/** Merges the orders of three versions of a sequence of distinct keys. */
public final class OrderMerge {
  private OrderMerge() {}

  /**
   * Returns every key of either side. One that only one side has follows the last key before it
   * that both have.
   *
   * @param precedes tells whether a key must come before one that the other side put in the same
   *     place; if not, the side whose order is kept comes first
   */
  public static List<String> of(
      Set<String> base,
      Set<String> ours,
      Set<String> theirs,
      BiPredicate<String, String> precedes) {
    boolean theyReordered = keepsOrder(base, ours) && !keepsOrder(base, theirs);
    return theyReordered ? following(theirs, ours, precedes) : following(ours, theirs, precedes);
  }

  /** Returns every key of either side, in the order of the leading one. */
  static List<String> following(
      Set<String> lead, Set<String> other, BiPredicate<String, String> precedes) {
    Map<String, Deque<String>> following = new HashMap<>();
    Deque<String> waiting = new ArrayDeque<>();
    Deque<String> run = waiting;
    for (String key : other) {
      if (lead.contains(key)) {
        run = following.computeIfAbsent(key, unused -> new ArrayDeque<>());
      } else {
        run.add(key);
      }
    }
    List<String> order = new ArrayList<>();
    for (String key : lead) {
      boolean shared = other.contains(key);
      while (!waiting.isEmpty() && (shared || precedes.test(waiting.element(), key))) {
        order.add(waiting.remove());
      }
      waiting = following.getOrDefault(key, waiting);
      order.add(key);
    }
    order.addAll(waiting);
    return order;
  }

  private static boolean keepsOrder(Set<String> base, Set<String> side) {
    List<String> shared = side.stream().filter(base::contains).toList();
    return shared.equals(base.stream().filter(side::contains).toList());
  }
}
