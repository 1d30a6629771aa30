package org.rdfgit.internal.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Edit;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lookahead;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Terms;

/** The edits between two descriptions. */
public final class EditFinder {
  /** A shorter literal is not paired by its words. */
  private static final int LONG_TEXT = 60;

  /** How much of a text is looked at to pair it. */
  private static final int START_OF_TEXT = 4000;

  private static final int MOST_TEXT_PAIRS = 10_000;

  private EditFinder() {}

  /** Compares two sets of properties; the values that both have are in the result as kept. */
  public static List<Edit> between(List<Value> before, List<Value> after) {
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
    replace(removed, added, false, edits);
  }

  private static void replace(
      List<Value> removed, List<Value> added, boolean ordered, List<Edit> edits) {
    int[] partners = ValuePairing.of(removed, added);
    if (!removed.isEmpty() && !added.isEmpty()) {
      pairTexts(removed, added, partners);
    }
    if (ordered) {
      dropCrossings(partners);
    }
    BitSet taken = new BitSet();
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] < 0) {
        edits.add(whole(Edit.Kind.REMOVED, removed.get(i)));
      } else {
        for (int j = taken.length(); ordered && j < partners[i]; j++) {
          edits.add(whole(Edit.Kind.ADDED, added.get(j)));
          taken.set(j);
        }
        edits.add(edited(removed.get(i), added.get(partners[i])));
        taken.set(partners[i]);
      }
    }
    for (int j = taken.nextClearBit(0); j < added.size(); j = taken.nextClearBit(j + 1)) {
      edits.add(whole(Edit.Kind.ADDED, added.get(j)));
    }
  }

  /** Keeps the pairs that leave the members of both lists in their order. */
  private static void dropCrossings(int[] partners) {
    int last = -1;
    for (int i = 0; i < partners.length; i++) {
      partners[i] = partners[i] > last ? partners[i] : -1;
      last = Math.max(last, partners[i]);
    }
  }

  /** Pairs the long texts that are left over because they changed in several places. */
  private static void pairTexts(List<Value> removed, List<Value> added, int[] partners) {
    BitSet taken = new BitSet();
    Arrays.stream(partners).filter(j -> j >= 0).forEach(taken::set);
    int[] old = longTexts(removed, i -> partners[i] < 0);
    int[] now = longTexts(added, j -> !taken.get(j));
    if (old.length == 0 || now.length == 0 || (long) old.length * now.length > MOST_TEXT_PAIRS) {
      return;
    }
    int[] found = Likeness.pair(words(removed, old), words(added, now));
    for (int i = 0; i < found.length; i++) {
      if (found[i] >= 0
          && language(removed.get(old[i])).equals(language(added.get(now[found[i]])))) {
        partners[old[i]] = now[found[i]];
      }
    }
  }

  private static int[] longTexts(List<Value> values, IntPredicate free) {
    return IntStream.range(0, values.size())
        .filter(free)
        .filter(i -> Terms.isLiteral(values.get(i).key()))
        .filter(i -> values.get(i).key().lastIndexOf('"') > LONG_TEXT)
        .toArray();
  }

  private static List<Set<String>> words(List<Value> values, int[] chosen) {
    return Arrays.stream(chosen)
        .mapToObj(i -> Words.of(StringUtils.left(values.get(i).key(), START_OF_TEXT)).vocabulary())
        .toList();
  }

  private static String language(Value literal) {
    return Literal.parse(literal.key()).language();
  }

  /** Compares two values of one form. */
  public static Edit edited(Value old, Value now) {
    List<Edit> inside =
        switch (old.form()) {
          case TERM -> List.of();
          case STRUCTURE -> between(old.inside(), now.inside());
          case LIST -> betweenLists(old.inside(), now.inside());
        };
    return new Edit(Edit.Kind.EDITED, predicate(old), old.form(), term(old), term(now), inside);
  }

  /** Compares the members of two lists. */
  public static List<Edit> betweenLists(List<Value> before, List<Value> after) {
    List<Edit> edits = new ArrayList<>();
    int done = 0;
    for (org.eclipse.jgit.diff.Edit hunk : Value.hunks(before, after)) {
      before
          .subList(done, hunk.getBeginA())
          .forEach(member -> edits.add(whole(Edit.Kind.KEPT, member)));
      replace(
          before.subList(hunk.getBeginA(), hunk.getEndA()),
          after.subList(hunk.getBeginB(), hunk.getEndB()),
          true,
          edits);
      done = hunk.getEndA();
    }
    before.subList(done, before.size()).forEach(member -> edits.add(whole(Edit.Kind.KEPT, member)));
    return edits;
  }

  /** Returns a value with all that is inside it as added, removed or kept. */
  public static Edit whole(Edit.Kind kind, Value value) {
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
