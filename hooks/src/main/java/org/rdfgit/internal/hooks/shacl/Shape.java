package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.path.Path;
import org.jspecify.annotations.Nullable;

/** A node shape or a property shape. {@link ShapeParser} fills it in, since shapes form cycles. */
final class Shape {
  /**
   * A use of another shape.
   *
   * @param negative whether a node that conforms to the other can fail this shape for that reason
   */
  record Use(Shape shape, boolean negative, Triple statement) {}

  final Node node;
  final List<Constraint> constraints = new ArrayList<>();

  /** The values of {@code sh:property}, whose results are reported as they are. */
  final List<Shape> properties = new ArrayList<>();

  final List<Use> uses = new ArrayList<>();
  final List<Target> targets = new ArrayList<>();
  @Nullable Path path;
  Node severity = SHACL.Violation;
  List<Node> messages = List.of();

  /** Whether it has a query, which may read any statement. */
  boolean hasQuery;

  /** The shapes that use it and that it uses, however indirectly. Empty unless it is recursive. */
  Set<Shape> cycle = Set.of();

  Shape(Node node) {
    this.node = node;
  }

  /** Returns the shapes that some shapes use, however indirectly. */
  static Set<Shape> usedBy(Collection<Shape> shapes) {
    Set<Shape> found = new LinkedHashSet<>();
    for (Deque<Shape> open = new ArrayDeque<>(shapes); !open.isEmpty(); ) {
      open.remove().uses.stream().map(Use::shape).filter(found::add).forEach(open::add);
    }
    return found;
  }
}
