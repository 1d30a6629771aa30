package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.vocabulary.RDF;
import org.rdfgit.CheckReport;
import org.rdfgit.Place;
import org.rdfgit.internal.hooks.rule.Violation;

/**
 * Warns of shapes that check nothing and look like a slip. Imported shapes are a library, of which
 * most is expected to be idle, so they get no warning.
 */
final class IdleShapes {
  /** A file with more idle shapes than this gets one warning for all. */
  private static final int MOST_IN_A_FILE = 5;

  private record Idle(Triple statement, String reason) {}

  private final ShapesGraph graph;
  private final ShapeParser shapes;
  private final String firstFile;

  IdleShapes(ShapesGraph graph, ShapeParser shapes, String firstFile) {
    this.firstFile = firstFile;
    this.graph = graph;
    this.shapes = shapes;
  }

  List<Violation> warnings(DataGraph data, Census census) {
    Set<Shape> running = Shape.usedBy(shapes.targeted());
    Set<Shape> used = Shape.usedBy(shapes.own().keySet());
    Map<String, List<Idle>> byFile = new TreeMap<>();
    shapes
        .own()
        .forEach(
            (shape, declaration) -> {
              Stream<Idle> idle =
                  shape.targets.isEmpty()
                      ? Stream.of(
                              new Idle(
                                  declaration,
                                  "has no target, and no shape uses it, so it checks nothing"))
                          .filter(unused -> !running.contains(shape) && isOutermost(shape, used))
                      : shape.targets.stream()
                          .flatMap(target -> idle(target, data, census).stream());
              idle.forEach(
                  it ->
                      byFile
                          .computeIfAbsent(
                              graph.places().fileOf(it.statement()), file -> new ArrayList<>())
                          .add(it));
            });
    if (byFile.isEmpty() && census.nodes() == 0) {
      return List.of(
          Violation.of(
                  ShaclCheck.NAME,
                  "no shape has a target that selects a node, so nothing is checked",
                  null)
              .withSeverity(CheckReport.Severity.WARNING)
              .at(new Place(firstFile, 1, 0)));
    }
    return byFile.values().stream().flatMap(this::warnings).toList();
  }

  /** Tells whether a shape has constraints, and is no part of something else. */
  private boolean isOutermost(Shape shape, Set<Shape> used) {
    boolean isHeld =
        shape.node.isBlank()
            ? graph.graph().contains(Node.ANY, Node.ANY, shape.node)
            : graph.graph().contains(Node.ANY, SHACL.parameter, shape.node)
                || graph.graph().contains(Node.ANY, SHACL.property, shape.node)
                || (used.contains(shape) && shape.cycle.isEmpty());
    return !isHeld && !(shape.constraints.isEmpty() && shape.properties.isEmpty());
  }

  /** A class or property that the data describes, and does not use yet, is no slip. */
  private Optional<Idle> idle(Target target, DataGraph data, Census census) {
    Triple statement = target.statement();
    boolean isImplicit = statement.predicateMatches(RDF.Nodes.type);
    Node term = isImplicit ? statement.getSubject() : statement.getObject();
    String name = isImplicit ? "the shape's own class" : graph.describe(statement);
    if (census.nodes() == 0) {
      return Optional.of(new Idle(statement, name + " selects no node, and no shape ran at all"));
    }
    boolean isUnknown =
        !isImplicit
            && !statement.predicateMatches(SHACL.target)
            && !statement.predicateMatches(SHACL.targetNode)
            && !data.graph().contains(term, Node.ANY, Node.ANY)
            && !data.graph().contains(Node.ANY, term, Node.ANY)
            && !data.graph().contains(Node.ANY, Node.ANY, term);
    return Optional.of(new Idle(statement, name + " selects no node: the data never has that term"))
        .filter(unused -> isUnknown);
  }

  private Stream<Violation> warnings(List<Idle> ofFile) {
    if (ofFile.size() <= MOST_IN_A_FILE) {
      return ofFile.stream().map(idle -> graph.warning(idle.statement(), idle.reason()));
    }
    Idle first = ofFile.get(0);
    String others =
        ofFile.stream()
            .skip(1)
            .map(idle -> graph.nameOfShape(idle.statement().getSubject()))
            .distinct()
            .limit(2 * MOST_IN_A_FILE)
            .collect(Collectors.joining(", "));
    return Stream.of(
        graph.warning(
            first.statement(),
            first.reason()
                + "; "
                + (ofFile.size() - 1)
                + " more shapes or targets of this file are idle, such as "
                + others));
  }
}
