package org.rdfgit.internal.hooks.shacl;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * A way to select focus nodes.
 *
 * @param statement what declares it
 * @param nodes gives them, some perhaps twice
 */
record Target(
    Triple statement,
    Function<DataGraph, Stream<Node>> nodes,
    BiPredicate<DataGraph, Node> selects) {
  static final List<String> PROPERTIES =
      List.of("targetNode", "targetClass", "targetSubjectsOf", "targetObjectsOf", "target");

  static Target node(Triple statement, Node only) {
    return new Target(statement, data -> Stream.of(only), (data, node) -> node.equals(only));
  }

  static Target instancesOf(Triple statement, Node type) {
    return new Target(
        statement,
        data -> data.instances().of(type),
        (data, node) -> data.instances().isInstance(node, type));
  }

  static Target subjectsOf(Triple statement, Node property) {
    return new Target(
        statement,
        data -> data.graph().stream(Node.ANY, property, Node.ANY).map(Triple::getSubject),
        (data, node) -> data.graph().contains(node, property, Node.ANY));
  }

  static Target objectsOf(Triple statement, Node property) {
    return new Target(
        statement,
        data -> data.graph().stream(Node.ANY, property, Node.ANY).map(Triple::getObject),
        (data, node) -> data.graph().contains(Node.ANY, property, node));
  }

  static Target computed(Triple statement, Function<DataGraph, Stream<Node>> nodes) {
    return new Target(statement, nodes, (data, node) -> nodes.apply(data).anyMatch(node::equals));
  }
}
