package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.term.Vocabulary;

/** Makes shapes of a shapes graph, and refuses those that are ill-formed or cannot be applied. */
final class ShapeParser {
  private final ShapesGraph graph;
  private final Predicate<String> own;
  private final Instances instances;
  private final SparqlConstraints sparql;
  private final Map<Node, Shape> shapes = new LinkedHashMap<>();
  private final Deque<Shape> unread = new ArrayDeque<>();
  private final Map<Shape, Triple> declarations = new LinkedHashMap<>();

  /**
   * Reads the shapes.
   *
   * @param own tells the files that the settings name. Of other files, only shapes that run are
   *     read.
   */
  ShapeParser(ShapesGraph graph, Context context, Predicate<String> own) {
    this.graph = graph;
    this.own = own;
    ShaclTerms.requireKnown(graph);
    instances = new Instances(graph.graph());
    sparql = new SparqlConstraints(graph, instances, context);
    for (Triple statement :
        graph.graph().stream()
            .filter(this::declaresShape)
            .sorted(Comparator.comparing(Triple::toString))
            .toList()) {
      Node node = statement.getSubject();
      boolean isOwn = own.test(graph.places().fileOf(statement));
      if (isOwn
          || isClass(node)
          || Target.PROPERTIES.stream().anyMatch(it -> graph.has(node, it))) {
        Shape shape = shape(node);
        if (isOwn) {
          declarations.putIfAbsent(shape, statement);
        }
      }
    }
    List<RdfGitException> refusals = new ArrayList<>();
    while (!unread.isEmpty()) {
      try {
        read(unread.remove());
      } catch (RdfGitException e) {
        refusals.add(Errors.requireBadFile(e));
      }
    }
    ShapesGraph.throwAll(refusals);
    findCycles();
  }

  /** Returns the active shapes that have a target, in the same order on every run. */
  List<Shape> targeted() {
    return shapes.values().stream().filter(shape -> !shape.targets.isEmpty()).toList();
  }

  /** Returns the shapes of the files that the settings name, each with a statement about it. */
  Map<Shape, Triple> own() {
    return declarations;
  }

  private boolean declaresShape(Triple statement) {
    Node property = statement.getPredicate();
    String name = ShaclTerms.localName(property, Vocabulary.SHACL_NS);
    return ShaclTerms.PARAMETERS.contains(name)
        || Target.PROPERTIES.contains(name)
        || ShaclTerms.isNotApplied(property)
        || (property.equals(RDF.Nodes.type) && isTyped(statement.getSubject()));
  }

  private boolean isTyped(Node node) {
    return instances.isInstance(node, SHACL.NodeShape)
        || instances.isInstance(node, SHACL.PropertyShape);
  }

  /** SHACL asks for an {@code rdfs:Class}, which OWL says that every {@code owl:Class} is. */
  private boolean isClass(Node node) {
    return instances.isInstance(node, RDFS.Nodes.Class)
        || instances.isInstance(node, OWL2.Class.asNode());
  }

  private Shape shape(Node node) {
    return shapes.computeIfAbsent(
        node,
        unused -> {
          Shape shape = new Shape(node);
          unread.add(shape);
          return shape;
        });
  }

  private Shape shapeAt(Triple statement) {
    Node node = graph.value(statement, "a shape", it -> it.isURI() || it.isBlank());
    if (node.isURI() && !isDescribed(node)) {
      graph.warn(
          statement, graph.describe(statement) + " names no shape, so every node conforms to it");
    }
    return shape(node);
  }

  private boolean isDescribed(Node node) {
    return graph.graph().stream(node, Node.ANY, Node.ANY).anyMatch(this::describesShape);
  }

  private boolean describesShape(Triple statement) {
    return declaresShape(statement)
        || sparql.isParameter(statement.getPredicate())
        || statement.getPredicate().getURI().startsWith(Vocabulary.SHACL_NS);
  }

  private void read(Shape shape) {
    Node node = shape.node;
    if (graph.isTrue(node, "deactivated")) {
      return;
    }
    readTargets(shape);
    try {
      readConstraints(shape);
    } catch (RdfGitException e) {
      if (own.test(Errors.requireBadFile(e).place().orElseThrow().file())) {
        throw e;
      }
      // A library is not the project's to mend, so its fault counts only where the shape runs.
      shape.constraints.add(
          0,
          new Constraint(
              SHACL.ConstraintComponent,
              (validator, focus, values) -> {
                throw e;
              }));
    }
  }

  private void readConstraints(Shape shape) {
    Node node = shape.node;
    ShaclTerms.requireApplied(graph, node, sparql::isParameter);
    Optional<Triple> path = graph.atMostOne(node, "path");
    if (path.isPresent() && instances.isInstance(node, SHACL.NodeShape)) {
      throw graph.refuse(path.get(), "a sh:NodeShape has no sh:path");
    }
    if (path.isEmpty() && instances.isInstance(node, SHACL.PropertyShape)) {
      throw graph.refuse(typeOf(node), "a sh:PropertyShape needs a sh:path");
    }
    shape.path = path.map(it -> PropertyPaths.parse(graph, it)).orElse(null);
    shape.severity = graph.atMostOne(node, "severity").map(graph::iri).orElse(SHACL.Violation);
    shape.messages = graph.messages(node);
    new CoreConstraints(graph, shape, this::shapeAt).addAll();
    sparql.addAll(shape);
  }

  private Triple typeOf(Node node) {
    return graph.find(node, RDF.Nodes.type, Node.ANY).get(0);
  }

  private void readTargets(Shape shape) {
    Node node = shape.node;
    List<Target> targets = shape.targets;
    for (Triple it : graph.all(node, "targetNode")) {
      targets.add(
          Target.node(it, graph.value(it, "an IRI or a literal", value -> !value.isBlank())));
    }
    graph
        .all(node, "targetClass")
        .forEach(it -> targets.add(Target.instancesOf(it, graph.iri(it))));
    graph
        .all(node, "targetSubjectsOf")
        .forEach(it -> targets.add(Target.subjectsOf(it, graph.iri(it))));
    graph
        .all(node, "targetObjectsOf")
        .forEach(it -> targets.add(Target.objectsOf(it, graph.iri(it))));
    graph.all(node, "target").forEach(it -> targets.add(sparql.target(it)));
    shape.hasQuery |= graph.has(node, "target");
    if (isClass(node) && isDescribed(node)) {
      if (node.isBlank()) {
        throw graph.refuse(typeOf(node), "a shape that is also a class needs an IRI");
      }
      targets.add(Target.instancesOf(typeOf(node), node));
    }
  }

  private void findCycles() {
    Map<Shape, Set<Shape>> used = new HashMap<>();
    Function<Shape, Set<Shape>> usedBy =
        shape -> used.computeIfAbsent(shape, it -> Shape.usedBy(List.of(it)));
    for (Shape shape : shapes.values()) {
      shape.cycle =
          usedBy.apply(shape).stream()
              .filter(other -> usedBy.apply(other).contains(shape))
              .collect(Collectors.toSet());
      for (Shape.Use use : shape.uses) {
        if (use.negative() && shape.cycle.contains(use.shape())) {
          throw graph.refuse(
              use.statement(),
              "the shape is recursive through "
                  + graph.describe(use.statement())
                  + ", which negates, so it has no single meaning",
              "Recursion is supported through sh:node, sh:property, sh:and, sh:or and sh:qualifiedMinCount.");
        }
      }
    }
  }
}
