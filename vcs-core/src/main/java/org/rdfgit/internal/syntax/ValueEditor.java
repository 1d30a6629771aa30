package org.rdfgit.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    lost.forEach(
        item ->
            unmatched
                .computeIfAbsent(item.value().identity(), unused -> new ArrayDeque<>())
                .add(item));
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
    removed.stream()
        .collect(Collectors.groupingBy(item -> item.predicate))
        .forEach(
            (predicate, items) -> {
              List<Value> values = byPredicate.getOrDefault(predicate, List.of());
              int[] partners =
                  items.size() == 1 && values.size() == 1
                      ? new int[] {0}
                      : ValuePairing.of(items.stream().map(PropertyValue::value).toList(), values);
              for (int i = 0; i < partners.length; i++) {
                if (partners[i] >= 0 && change(items.get(i), values.get(partners[i]))) {
                  removed.remove(items.get(i));
                  added.remove(values.get(partners[i]));
                }
              }
            });
    if (!removed.isEmpty() || !added.isEmpty()) {
      list.edit(removed, added);
    }
  }

  /** Gives a description the properties of a structure. */
  void change(PropertyList list, Value structure) {
    edit(list, list.items, structure.inside());
  }

  private boolean change(PropertyValue item, Value value) {
    if (item.nested != null && item.nested.isOpen() && value.form() == Edit.Form.STRUCTURE) {
      change(item.nested, value);
      return true;
    }
    if (!item.members.isEmpty()
        && value.form() == Edit.Form.LIST
        && value.inside().stream()
            .allMatch(member -> item.members.get(0).textFor(member).isPresent())) {
      changeMembers(item.members, value.inside());
      return true;
    }
    Optional<String> replacement = item.textFor(value);
    replacement.ifPresent(chars -> text.replace(item.span.start(), item.span.end(), chars));
    return replacement.isPresent();
  }

  private void changeMembers(List<PropertyValue> members, List<Value> values) {
    String separator = text.separatorBefore(members.get(members.size() - 1).span.start());
    for (org.eclipse.jgit.diff.Edit hunk :
        Value.hunks(members.stream().map(PropertyValue::value).toList(), values)) {
      int paired = Math.min(hunk.getLengthA(), hunk.getLengthB());
      for (int i = 0; i < paired; i++) {
        change(members.get(hunk.getBeginA() + i), values.get(hunk.getBeginB() + i));
      }
      members
          .subList(hunk.getBeginA() + paired, hunk.getEndA())
          .forEach(member -> text.delete(member.span.start(), member.span.end()));
      PropertyValue neighbour = members.get(Math.max(0, hunk.getEndA() - 1));
      for (Value value : values.subList(hunk.getBeginB() + paired, hunk.getEndB())) {
        String member = neighbour.textFor(value).orElseThrow();
        text.insert(
            hunk.getEndA() == 0 ? neighbour.span.start() : neighbour.span.end(),
            hunk.getEndA() == 0 ? member + separator : separator + member);
      }
    }
  }
}
