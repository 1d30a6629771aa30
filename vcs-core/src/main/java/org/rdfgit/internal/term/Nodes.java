package org.rdfgit.internal.term;

import org.apache.jena.datatypes.BaseDatatype;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.TextDirection;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Errors;

/** Converts between canonical terms and Jena's nodes. */
public final class Nodes {
  private Nodes() {}

  /** Returns the canonical term of an IRI, blank node, literal or triple term. */
  public static String encode(Node node) {
    if (node.isURI()) {
      return Terms.iri(node.getURI());
    }
    if (node.isBlank()) {
      return "_:" + node.getBlankNodeLabel();
    }
    if (node.isTripleTerm()) {
      Triple triple = node.getTriple();
      return Terms.triple(
          encode(triple.getSubject()), encode(triple.getPredicate()), encode(triple.getObject()));
    }
    if (!node.isLiteral()) {
      throw Errors.badInput(node + " is not an RDF term");
    }
    String language = node.getLiteralLanguage();
    TextDirection direction = node.getLiteralBaseDirection();
    String datatype = node.getLiteralDatatypeURI();
    return new Literal(
            node.getLiteralLexicalForm(),
            language,
            direction == null ? "" : direction.direction(),
            !language.isEmpty() || datatype.equals(Vocabulary.XSD_STRING) ? "" : datatype)
        .toTerm();
  }

  /** Encodes a graph name; null and Jena's names for the default graph are the default graph. */
  public static String encodeGraph(@Nullable Node graph) {
    return graph == null || Quad.isDefaultGraph(graph) ? Statement.DEFAULT_GRAPH : encode(graph);
  }

  public static Node decode(String term) {
    if (Terms.isIri(term)) {
      return NodeFactory.createURI(Terms.iriOf(term));
    }
    if (Terms.isBlank(term)) {
      return NodeFactory.createBlankNode(term.substring(2));
    }
    if (Terms.isTriple(term)) {
      return NodeFactory.createTripleTerm(decode(Terms.tripleOf(term)).asTriple());
    }
    Literal literal = Literal.parse(term);
    if (!literal.direction().isEmpty()) {
      return NodeFactory.createLiteralDirLang(
          literal.lexical(), literal.language(), literal.direction());
    }
    if (literal.datatype().isEmpty()) {
      return NodeFactory.createLiteralLang(literal.lexical(), literal.language());
    }
    RDFDatatype known = TypeMapper.getInstance().getTypeByName(literal.datatype());
    return NodeFactory.createLiteralDT(
        literal.lexical(), known == null ? new BaseDatatype(literal.datatype()) : known);
  }

  public static Quad decode(Statement statement) {
    return Quad.create(
        statement.inDefaultGraph() ? Quad.defaultGraphIRI : decode(statement.graph()),
        decode(statement.subject()),
        decode(statement.predicate()),
        decode(statement.object()));
  }
}
