package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.diff.ValuePairing;

/** Turns old values into new ones where they stand, and goes inside those that are alike. */
record ValueEditor(EditBuffer text) {

  /** Replaces some items of a description by some values. */
  void edit(PropertyList list, List<PropertyValue> lost, List<Value> gained) {
    Map<String, Deque<PropertyValue>> unmatched = new HashMap<>();
    for (PropertyValue item : lost) {
      unmatched.computeIfAbsent(item.value().identity(), unused -> new ArrayDeque<>()).add(item);
    }
    Set<PropertyValue> removed = new LinkedHashSet<>(lost);
    List<Value> added = new ArrayList<>();
    for (Value value : gained) {
      PropertyValue same = unmatched.getOrDefault(value.identity(), new ArrayDeque<>()).poll();
      if (same == null) {
        added.add(value);
      } else {
        removed.remove(same);
      }
    }
    Map<String, List<Value>> byPredicate =
        added.stream().collect(Collectors.groupingBy(Value::predicate));
    for (List<PropertyValue> items :
        removed.stream().collect(Collectors.groupingBy(item -> item.predicate)).values()) {
      List<Value> values = byPredicate.getOrDefault(items.get(0).predicate, List.of());
      List<Value> old = items.stream().map(PropertyValue::value).toList();
      boolean onePair = items.size() == 1 && values.size() == 1;
      int[] partners = onePair ? new int[] {0} : ValuePairing.of(old, values);
      for (int i = 0; i < partners.length; i++) {
        if (partners[i] >= 0 && change(items.get(i), values.get(partners[i]))) {
          removed.remove(items.get(i));
          added.remove(values.get(partners[i]));
        }
      }
    }
    if (!removed.isEmpty() || !added.isEmpty()) {
      list.edit(removed, added);
    }
  }

  /** Gives a description the properties of a structure. */
  void change(PropertyList list, Value structure) {
    edit(list, list.items, structure.inside());
  }

  private boolean change(PropertyValue item, Value value) {
    if (item.nested != null && item.nested.open && value.form() == Edit.Form.STRUCTURE) {
      change(item.nested, value);
      return true;
    }
    if (value.form() == Edit.Form.LIST
        && !item.members.isEmpty()
        && value.inside().stream().map(item.members.get(0).textFor).allMatch(Objects::nonNull)) {
      changeMembers(item.members, value.inside());
      return true;
    }
    String chars = item.textFor.apply(value);
    if (chars != null) {
      text.replace(item.span.start(), item.span.end(), chars);
    }
    return chars != null;
  }

  private void changeMembers(List<PropertyValue> members, List<Value> values) {
    String separator = text.separatorBefore(members.get(members.size() - 1).span.start());
    for (org.eclipse.jgit.diff.Edit hunk :
        Value.hunks(members.stream().map(PropertyValue::value).toList(), values)) {
      int paired = Math.min(hunk.getLengthA(), hunk.getLengthB());
      for (int i = 0; i < paired; i++) {
        change(members.get(hunk.getBeginA() + i), values.get(hunk.getBeginB() + i));
      }
      for (PropertyValue member : members.subList(hunk.getBeginA() + paired, hunk.getEndA())) {
        text.delete(member.span.start(), member.span.end());
      }
      PropertyValue neighbour = members.get(Math.max(0, hunk.getEndA() - 1));
      for (Value value : values.subList(hunk.getBeginB() + paired, hunk.getEndB())) {
        String member = requireNonNull(neighbour.textFor.apply(value));
        int at = hunk.getEndA() == 0 ? neighbour.span.start() : neighbour.span.end();
        text.insert(at, hunk.getEndA() == 0 ? member + separator : separator + member);
      }
    }
  }
}
