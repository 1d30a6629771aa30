package org.rdfgit.internal.server.protocol;

import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;
import org.rdfgit.internal.frontend.UserErrors;
import org.rdfgit.internal.server.http.HttpError;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.syntax.StatementWriter;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/** Sends statements in the syntax that the client asks for. */
final class RdfResponse {
  static final String PATCH = "application/rdf-patch";

  private static final Map<String, Syntax> SYNTAXES =
      Map.of(
          "text/turtle",
          Syntax.TURTLE,
          "application/n-triples",
          Syntax.NTRIPLES,
          "application/rdf+xml",
          Syntax.RDFXML,
          "application/ld+json",
          Syntax.JSONLD,
          "application/n-quads",
          Syntax.NQUADS,
          "application/trig",
          Syntax.TRIG);
  static final List<String> FOR_DATASETS =
      List.of("application/trig", "application/n-quads", "application/ld+json");
  static final List<String> FOR_GRAPHS =
      List.of(
          "text/turtle",
          "application/n-triples",
          "application/rdf+xml",
          "application/ld+json",
          "application/n-quads",
          "application/trig");

  private final RequestContext context;
  private final String type;
  final Syntax syntax;

  RdfResponse(RequestContext context, List<String> offers) {
    this.context = context;
    type = context.exchange().negotiate(offers);
    syntax = syntaxOf(type).orElseThrow();
  }

  static Optional<Syntax> syntaxOf(String type) {
    return Optional.ofNullable(SYNTAXES.get(type));
  }

  void sendTriples(Iterator<Triple> triples, Map<String, String> prefixes) {
    send(Iter.map(triples, triple -> Quad.create(Quad.defaultGraphIRI, triple)), prefixes);
  }

  /** Sends them in their order, but for RDF/XML and JSON-LD, which are sorted on disk first. */
  void send(Iterator<Quad> quads, Map<String, String> prefixes) {
    OutputStream out = context.exchange().body(type);
    if (!context.exchange().method().equals("HEAD")) {
      try {
        StatementWriter.write(
            () -> quads.hasNext() ? Statement.of(quads.next()) : null,
            syntax,
            new Prefixes(prefixes),
            context.scratch(),
            out);
      } catch (RdfGitException e) {

        throw UserErrors.describe(e).contains(" cannot hold ")
            ? new HttpError(406, UserErrors.describe(e) + '\n' + String.join("\n", e.hints()))
            : e;
      }
    }
  }
}
