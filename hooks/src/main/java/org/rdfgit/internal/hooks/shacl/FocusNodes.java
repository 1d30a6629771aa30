package org.rdfgit.internal.hooks.shacl;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** The focus nodes of each of some shapes. */
record FocusNodes(List<List<Node>> byShape) {
  /** Nodes that are neighbours in the dictionary have their statements on the same pages. */
  private static final Comparator<Node> BY_IRI =
      Comparator.comparing(node -> node.isURI() ? node.getURI() : "");

  static FocusNodes all(List<Shape> shapes, DataGraph data) {
    return of(shapes, target -> target.nodes().apply(data));
  }

  static FocusNodes among(Set<Node> nodes, List<Shape> shapes, DataGraph data) {
    return of(shapes, target -> nodes.stream().filter(node -> target.selects().test(data, node)));
  }

  private static FocusNodes of(List<Shape> shapes, Function<Target, Stream<Node>> select) {
    return new FocusNodes(
        shapes.stream()
            .map(shape -> shape.targets.stream().flatMap(select).distinct().sorted(BY_IRI).toList())
            .toList());
  }

  Census census() {
    return new Census(
        byShape.stream().filter(nodes -> !nodes.isEmpty()).count() == 1
            ? byShape.stream().mapToLong(List::size).sum()
            : byShape.stream().flatMap(List::stream).distinct().count(),
        byShape.stream().map(nodes -> (long) nodes.size()).toList());
  }
}
