package org.rdfgit.internal.server.protocol;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;
import org.rdfgit.internal.frontend.RdfOutput;
import org.rdfgit.internal.server.http.HttpError;
import org.rdfgit.internal.server.http.RequestContext;

/** Sends statements in the syntax that the client asks for. */
final class RdfResponse {
  static final String PATCH = "application/rdf-patch";

  static final List<String> FOR_DATASETS =
      RdfOutput.textSyntaxes().filter(Syntax::holdsGraphs).map(RdfOutput::mediaType).toList();

  static final List<String> FOR_GRAPHS = forGraphs();

  private final RequestContext context;
  private final String type;
  final Syntax syntax;

  RdfResponse(RequestContext context, List<String> offers) {
    this.context = context;
    type = context.exchange().negotiate(offers);
    syntax = syntaxOf(type).orElseThrow();
  }

  private static List<String> forGraphs() {
    List<String> types = new ArrayList<>(FOR_DATASETS);
    Collections.reverse(types);
    List<Syntax> plain = RdfOutput.textSyntaxes().filter(syntax -> !syntax.holdsGraphs()).toList();
    types.addAll(
        0,
        plain.stream()
            .filter(syntax -> !RdfOutput.isOwl(syntax))
            .map(RdfOutput::mediaType)
            .toList());
    // These hold only ontologies, so no wildcard should choose them.
    plain.stream().filter(RdfOutput::isOwl).map(RdfOutput::mediaType).forEach(types::add);
    return types;
  }

  static Optional<Syntax> syntaxOf(String type) {
    return RdfOutput.textSyntaxes()
        .filter(syntax -> RdfOutput.mediaType(syntax).equals(type))
        .findFirst();
  }

  void sendTriples(Iterator<Triple> triples, Map<String, String> prefixes) {
    send(Iter.map(triples, triple -> Quad.create(Quad.defaultGraphIRI, triple)), prefixes);
  }

  /** Evaluates the request's conditions now, before the statements are worked out. */
  void requireConditions() {
    context.exchange().body(type);
  }

  /** Sends them in their order, but for RDF/XML and JSON-LD, which are sorted on disk first. */
  void send(Iterator<Quad> quads, Map<String, String> prefixes) {
    OutputStream out = context.exchange().body(type);
    if (!context.exchange().method().equals("HEAD")) {
      try {
        RdfOutput.write(quads, syntax, prefixes, context.git().gitDirectory(), out);
      } catch (RdfGitException e) {
        throw HttpError.ofResponse(e);
      }
    }
  }
}
