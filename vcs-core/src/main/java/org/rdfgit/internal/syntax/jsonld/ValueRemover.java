package org.rdfgit.internal.syntax.jsonld;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rdfgit.internal.syntax.jsonld.JsonLdMap.Node;
import org.rdfgit.internal.syntax.jsonld.JsonLdMap.Occurrence;
import org.rdfgit.internal.syntax.jsonld.JsonLdMap.Value;

/** Removes values, and the keys, arrays and node objects that only they needed. */
final class ValueRemover {
  private final JsonLdMap map;
  private final NodeIndex index;
  private final boolean isExpanded;

  ValueRemover(JsonLdMap map, NodeIndex index, boolean isExpanded) {
    this.map = map;
    this.index = index;
    this.isExpanded = isExpanded;
  }

  /** Removes some values, and tidies up after them and after those that were replaced. */
  void remove(List<Occurrence> removed, List<Value> replaced) {
    Set<String> arrayKeys = keysThatAlwaysHaveArrays();
    Set<JsonText> touched = new HashSet<>();
    for (Occurrence one : removed) {
      touched.add(one.node().json());
      remove(one.value().json(), one.node().json());
    }
    removed.stream().filter(one -> !arrayKeys.contains(one.member().name())).forEach(this::unwrap);
    replaced.forEach(this::rescue);
    removed.forEach(one -> rescue(one.value()));
    List<Node> nodes = new ArrayList<>(map.nodes.values());
    Collections.reverse(nodes);
    for (Node node : nodes) {
      JsonText json = node.json();
      if (node.isFree() && json.key == null && touched.contains(json) && NodeIndex.isEmpty(node)) {
        for (JsonText outer = json.parent; outer != null; outer = outer.parent) {
          touched.add(outer);
        }
        json.remove();
      }
    }
  }

  /** Removes a value, and what holds it in its node object if that is left empty. */
  private static void remove(JsonText value, JsonText node) {
    JsonText holder = value.parent;
    value.remove();
    if (holder != null && !holder.equals(node) && holder.children.isEmpty()) {
      remove(holder, node);
    }
  }

  /** Returns the keys that are used more than once, and never without an array. */
  private Set<String> keysThatAlwaysHaveArrays() {
    Map<String, Set<JsonText>> members = new HashMap<>();
    for (Occurrence one : map.occurrences) {
      members.computeIfAbsent(one.member().name(), unused -> new HashSet<>()).add(one.member());
    }
    members.values().removeIf(all -> all.size() < 2 || !all.stream().allMatch(JsonText::isArray));
    return members.keySet();
  }

  /** Writes the last value of an array alone, as it was before a second one came. */
  private void unwrap(Occurrence one) {
    JsonText array = one.member();
    if (!isExpanded
        && array.parent != null
        && array.items().size() == 1
        && !array.isMultiline()
        && !array.equals(one.value().json())
        && one.node().context().containers(array.name()).isEmpty()) {
      array.replaceWith(array.children.get(0));
    }
  }

  /** Keeps the node objects of a removed value that still have statements or unmapped keys. */
  private void rescue(Value value) {
    Node node = map.nodes.get(value.json());
    if (value.items() != null) {
      value.items().forEach(this::rescue);
    } else if (node != null && !NodeIndex.isEmpty(node)) {
      index.hoist(node);
    }
  }
}
