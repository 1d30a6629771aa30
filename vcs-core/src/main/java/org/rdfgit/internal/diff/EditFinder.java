package org.rdfgit.internal.diff;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Edit;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lookahead;
import org.rdfgit.internal.term.Nodes;

/** The edits between two descriptions. */
final class EditFinder {
  private EditFinder() {}

  /** Compares two sets of properties; the values that both have are in the result as kept. */
  static List<Edit> between(List<Value> before, List<Value> after) {
    Map<String, List<Value>> old = byPredicate(before);
    Map<String, List<Value>> now = byPredicate(after);
    SortedSet<String> predicates = new TreeSet<>(Value::comparePredicates);
    predicates.addAll(old.keySet());
    predicates.addAll(now.keySet());
    List<Edit> edits = new ArrayList<>();
    for (String predicate : predicates) {
      compareValues(
          old.getOrDefault(predicate, List.of()), now.getOrDefault(predicate, List.of()), edits);
    }
    return edits;
  }

  private static Map<String, List<Value>> byPredicate(List<Value> values) {
    return values.stream().sorted(Value.ORDER).collect(Collectors.groupingBy(Value::predicate));
  }

  /** Twins count: of two equal old values and one new, one is kept and one removed. */
  private static void compareValues(List<Value> before, List<Value> after, List<Edit> edits) {
    Lookahead<Value> old = new Lookahead<>(Cursor.over(before));
    Lookahead<Value> now = new Lookahead<>(Cursor.over(after));
    List<Value> removed = new ArrayList<>();
    List<Value> added = new ArrayList<>();
    while (old.peek() != null || now.peek() != null) {
      int side = Lookahead.compare(old, now, Value.ORDER::compare);
      if (side < 0) {
        removed.add(old.take());
      } else if (side > 0) {
        added.add(now.take());
      } else {
        old.take();
        edits.add(whole(Edit.Kind.KEPT, now.take()));
      }
    }
    replace(removed, added, edits);
  }

  private static void replace(List<Value> removed, List<Value> added, List<Edit> edits) {
    int[] partners = ValuePairing.of(removed, added);
    BitSet taken = new BitSet();
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] < 0) {
        edits.add(whole(Edit.Kind.REMOVED, removed.get(i)));
      } else {
        edits.add(edited(removed.get(i), added.get(partners[i])));
        taken.set(partners[i]);
      }
    }
    for (int j = taken.nextClearBit(0); j < added.size(); j = taken.nextClearBit(j + 1)) {
      edits.add(whole(Edit.Kind.ADDED, added.get(j)));
    }
  }

  private static Edit edited(Value old, Value now) {
    List<Edit> inside =
        switch (old.form()) {
          case TERM -> List.of();
          case STRUCTURE -> between(old.inside(), now.inside());
          case LIST -> betweenLists(old.inside(), now.inside());
        };
    return new Edit(Edit.Kind.EDITED, predicate(old), old.form(), term(old), term(now), inside);
  }

  private static List<Edit> betweenLists(List<Value> before, List<Value> after) {
    List<Edit> edits = new ArrayList<>();
    int done = 0;
    for (org.eclipse.jgit.diff.Edit hunk : Value.hunks(before, after)) {
      before
          .subList(done, hunk.getBeginA())
          .forEach(member -> edits.add(whole(Edit.Kind.KEPT, member)));
      replace(
          before.subList(hunk.getBeginA(), hunk.getEndA()),
          after.subList(hunk.getBeginB(), hunk.getEndB()),
          edits);
      done = hunk.getEndA();
    }
    before.subList(done, before.size()).forEach(member -> edits.add(whole(Edit.Kind.KEPT, member)));
    return edits;
  }

  private static Edit whole(Edit.Kind kind, Value value) {
    Node term = term(value);
    return new Edit(
        kind,
        predicate(value),
        value.form(),
        kind == Edit.Kind.ADDED ? null : term,
        kind == Edit.Kind.REMOVED ? null : term,
        value.inside().stream().map(part -> whole(kind, part)).toList());
  }

  private static @Nullable Node predicate(Value value) {
    return value.predicate().isEmpty() ? null : Nodes.decode(value.predicate());
  }

  private static @Nullable Node term(Value value) {
    return value.form() == Edit.Form.TERM ? Nodes.decode(value.key()) : null;
  }
}
