package org.rdfgit.internal.term;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.jena.sparql.core.Quad;

/** A statement as canonical terms. The default graph is {@link #DEFAULT_GRAPH}. */
public record Statement(String subject, String predicate, String object, String graph) {
  public static final String DEFAULT_GRAPH = "";

  public static Statement of(Quad quad) {
    return new Statement(
        Nodes.encode(quad.getSubject()),
        Nodes.encode(quad.getPredicate()),
        Nodes.encode(quad.getObject()),
        Nodes.encodeGraph(quad.getGraph()));
  }

  /** Reads the result of {@link #toRecord}. */
  public static Statement fromRecord(String text) {
    int a = text.indexOf('\t');
    int b = text.indexOf('\t', a + 1);
    int c = text.indexOf('\t', b + 1);
    return new Statement(
        text.substring(a + 1, b),
        text.substring(b + 1, c),
        text.substring(c + 1),
        text.substring(0, a));
  }

  /** Returns graph, subject, predicate and object between tabs, which no canonical term holds. */
  public String toRecord() {
    return graph + '\t' + subject + '\t' + predicate + '\t' + object;
  }

  /** Returns the N-Quads line, without its line feed. */
  public String toNQuads() {
    return subject + ' ' + predicate + ' ' + object + (inDefaultGraph() ? "" : ' ' + graph) + " .";
  }

  public boolean inDefaultGraph() {
    return graph.isEmpty();
  }

  public Statement inGraph(String name) {
    return new Statement(subject, predicate, object, name);
  }

  public boolean hasBlank() {
    return Terms.isBlank(subject) || Terms.holdsBlank(object) || Terms.isBlank(graph);
  }

  /** Replaces each blank node, in the order in which they stand in N-Quads. */
  public Statement mapBlanks(UnaryOperator<String> replacement) {
    return new Statement(
        Terms.mapBlanks(subject, replacement),
        predicate,
        Terms.mapBlanks(object, replacement),
        Terms.mapBlanks(graph, replacement));
  }

  /** Returns the distinct blank nodes, in the order in which they stand in N-Quads. */
  public List<String> blanks() {
    List<String> found = new ArrayList<>(2);
    mapBlanks(
        blank -> {
          if (!found.contains(blank)) {
            found.add(blank);
          }
          return blank;
        });
    return found;
  }
}
