package org.rdfgit.internal.syntax.jsonld;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.syntax.jsonld.Additions.Subject;
import org.rdfgit.internal.syntax.jsonld.JsonLdMap.Node;

/** Finds the node object that describes a subject, and gives new ones a place in their graph. */
final class NodeIndex {
  /** The document is one node object, and must get a {@code @graph} to hold a second. */
  static final class NeedsGraph extends RuntimeException {}

  private final JsonLdMap map;
  private final ValueWriter writer;
  private final String defaultGraph;
  private final Map<Subject, Node> descriptions = new HashMap<>();

  NodeIndex(JsonLdMap map, ValueWriter writer, String defaultGraph) {
    this.map = map;
    this.writer = writer;
    this.defaultGraph = defaultGraph;
    for (Node node : map.nodes.values()) {
      boolean isReference = !node.isFree() && isEmpty(node);
      if (!isReference || node.term().startsWith(JsonLdMap.UNLABELLED)) {
        descriptions.merge(
            new Subject(node.term(), node.graph()),
            node,
            (a, b) -> b.json().children.size() > a.json().children.size() ? b : a);
      }
    }
  }

  /** Tells whether a node object has nothing but its name. */
  static boolean isEmpty(Node node) {
    for (JsonText member : node.json().children) {
      String key = node.context().expandKey(member.name());
      boolean isEmptyGraph = key.equals("@graph") && member.each().isEmpty();
      if (!isEmptyGraph && !List.of("@id", "@context", "@index").contains(key)) {
        return false;
      }
    }
    return true;
  }

  Optional<Node> find(Subject subject) {
    return Optional.ofNullable(descriptions.get(subject));
  }

  /** Adds an empty node object at the end of its graph. */
  Node create(Subject subject, boolean isNamed) {
    JsonText json = JsonText.object();
    TermContext context = append(json, subject.graph());
    Node node = new Node(json, subject.term(), subject.graph(), context, context, context, true);
    if (isNamed) {
      ValueWriter.identify(node, writer.name(subject.term(), context, false));
    }
    return node;
  }

  /** Moves an embedded node object, which has been taken from its place, to its graph. */
  void hoist(Node node) {
    if (append(node.json().reindented(), node.graph()) != node.outer()) {
      throw new UneditableException("a node would have to move out of its context");
    }
    if (!node.term().startsWith(JsonLdMap.UNLABELLED)
        && node.context().find(node.json(), "@id").isEmpty()) {
      ValueWriter.identify(node, writer.name(node.term(), node.context(), false));
    }
  }

  /** Puts a node object at the end of a graph, and returns the context that it is then in. */
  private TermContext append(JsonText json, String graph) {
    if (graph.equals(defaultGraph) && map.isOneNode()) {
      throw new NeedsGraph();
    }
    Node holder = map.graphs.get(graph);
    if (holder == null) {
      holder = create(new Subject(graph, defaultGraph), true);
      map.graphs.put(graph, holder);
    }
    TermContext context = holder.context().forNode("");
    JsonText array = holder.json().isArray() ? holder.json() : arrayOf(holder);
    // Where each node has a context of its own, a new one gets that of the last.
    JsonText local =
        array.children.isEmpty() || holder.context() != map.initial
            ? null
            : array.children.get(array.children.size() - 1).get("@context").orElse(null);
    array.add(json);
    if (local == null || json.get("@context").isPresent()) {
      return context;
    }
    json.insert(0, local.key, local.copy());
    return context.with(local);
  }

  private JsonText arrayOf(Node holder) {
    TermContext context = holder.context();
    if (context.find(holder.json(), "@graph").isEmpty()) {
      holder.json().put(context.alias("@graph"), JsonText.array());
    }
    return context.find(holder.json(), "@graph").orElseThrow().asArray();
  }
}
