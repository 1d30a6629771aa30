package org.rdfgit.internal.hooks.shacl;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathFactory;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** The SHACL instances of classes in a graph: by {@code rdf:type} and {@code rdfs:subClassOf}. */
final class Instances {
  private static final Path DOWN =
      PathFactory.pathZeroOrMore1(
          PathFactory.pathInverse(PathFactory.pathLink(RDFS.Nodes.subClassOf)));
  private static final Path TYPE = PathFactory.pathLink(RDF.Nodes.type);

  private final Graph graph;
  private final Map<Node, Set<Node>> subclasses = new HashMap<>();

  Instances(Graph graph) {
    this.graph = graph;
  }

  private Set<Node> subclasses(Node type) {
    return subclasses.computeIfAbsent(type, top -> PropertyPaths.follow(graph, top, DOWN));
  }

  boolean isInstance(Node node, Node type) {
    return PropertyPaths.follow(graph, node, TYPE).stream().anyMatch(subclasses(type)::contains);
  }

  /** Returns the instances of a class, some perhaps twice. */
  Stream<Node> of(Node type) {
    return subclasses(type).stream()
        .flatMap(subclass -> graph.stream(Node.ANY, RDF.Nodes.type, subclass))
        .map(Triple::getSubject);
  }
}
