package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.quads.IdPattern.ANY;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CheckReport;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;

/** What one rule finds. A resource, property and value count once, however they are found. */
final class Findings {
  private record Key(Node resource, Node property, Node value) {}

  private final UnionGraph graph;
  private final String rule;
  private final CheckReport.Severity severity;
  private final Map<Key, Violation> found = new LinkedHashMap<>();

  Findings(UnionGraph graph, String rule, CheckReport.Severity severity) {
    this.graph = graph;
    this.rule = rule;
    this.severity = severity;
  }

  /** Objects to a statement. */
  void add(IdQuad statement, String message) {
    add(statement.s(), statement.p(), statement.o(), message, statement);
  }

  /** Objects to a value of a resource, because of a statement that need not be its own. */
  void add(int resource, int property, int value, String message, IdQuad cause) {
    add(new Key(node(resource), node(property), node(value)), message, triple(cause));
  }

  /** Objects to a type that a statement gives a resource. */
  void addType(int resource, String type, String message, IdQuad cause) {
    Key key = new Key(node(resource), Nodes.decode(Vocabulary.TYPE), Nodes.decode(type));
    add(key, message, triple(cause));
  }

  /**
   * Objects to the lack of a property. The finding stands where the resource is declared, and names
   * the commit that removed the last value, if there was one.
   */
  void addMissing(int resource, String property, String message) {
    Key key = new Key(node(resource), Nodes.decode(property), Node.ANY);
    add(
        key,
        message,
        Triple.create(key.resource(), key.property(), Node.ANY),
        Triple.create(key.resource(), Nodes.decode(Vocabulary.TYPE), Node.ANY),
        Triple.create(key.resource(), Node.ANY, Node.ANY));
  }

  /** Objects to the lack of a property that the value of a statement needs. */
  void addMissingOfValue(IdQuad use, String property, String message) {
    add(new Key(node(use.o()), Nodes.decode(property), Node.ANY), message, use(use));
  }

  /** Objects to the lack of a property where no resource could have it. */
  void addMissingInDataset(String property, String message) {
    add(new Key(Node.ANY, Nodes.decode(property), Node.ANY), message);
  }

  private void add(Key key, String message, Triple... statements) {
    if (!found.containsKey(key)) {
      found.put(
          key,
          Violation.of(rule, message, orNull(key.resource()), statements)
              .withSeverity(severity)
              .about(key.property(), orNull(key.value())));
    }
  }

  private static @Nullable Node orNull(Node node) {
    return node.isConcrete() ? node : null;
  }

  private Triple use(IdQuad statement) {
    return Triple.create(Node.ANY, node(statement.p()), node(statement.o()));
  }

  private Triple triple(IdQuad statement) {
    return Triple.create(node(statement.s()), node(statement.p()), node(statement.o()));
  }

  private Node node(int id) {
    return id == ANY ? Node.ANY : Nodes.decode(graph.term(id));
  }

  List<Violation> violations() {
    return List.copyOf(found.values());
  }
}
