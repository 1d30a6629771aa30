package org.rdfgit.internal.server.protocol;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.Query;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.rdfgit.QueryOptions;
import org.rdfgit.internal.read.Document;
import org.rdfgit.internal.read.TextFiles;
import org.rdfgit.internal.server.http.Exchange;
import org.rdfgit.internal.server.http.HttpError;
import org.rdfgit.internal.server.http.Visit;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.text.ResultRows;

/** The SPARQL 1.1 Protocol. */
public final class SparqlEndpoint {
  private static final Map<String, Lang> RESULTS =
      Map.of(
          "application/sparql-results+json",
          ResultSetLang.RS_JSON,
          "application/json",
          ResultSetLang.RS_JSON,
          "application/sparql-results+xml",
          ResultSetLang.RS_XML,
          "application/xml",
          ResultSetLang.RS_XML,
          "text/csv",
          ResultSetLang.RS_CSV,
          "text/tab-separated-values",
          ResultSetLang.RS_TSV);
  private static final List<String> RESULT_TYPES =
      List.of(
          "application/sparql-results+json",
          "application/sparql-results+xml",
          "text/csv",
          "text/tab-separated-values",
          "application/json",
          "application/xml");
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String QUERY = "application/sparql-query";
  private static final String UPDATE = "application/sparql-update";

  private final Writes writes;

  public SparqlEndpoint(Writes writes) {
    this.writes = writes;
  }

  public void answer(Visit visit) throws IOException {
    Exchange exchange = visit.exchange();
    exchange.allow("GET", "HEAD", "POST");
    switch (exchange.isRead() ? "GET" : exchange.contentType()) {
      case "GET" -> get(visit);
      case QUERY -> query(visit, body(visit));
      case UPDATE -> {
        writes.admit(visit);
        update(visit, body(visit));
      }
      case FORM -> {
        exchange.addParameters(body(visit));
        if (exchange.parameter("update").isEmpty()) {
          query(visit, exchange.required("query"));
        } else if (exchange.parameter("query").isEmpty()) {
          writes.admit(visit);
          update(visit, exchange.parameter("update").orElseThrow());
        } else {
          throw new HttpError(400, "give a query or an update, not both");
        }
      }
      default -> throw new HttpError(415, "send " + QUERY + ", " + UPDATE + " or " + FORM);
    }
  }

  private static void get(Visit visit) {
    Exchange exchange = visit.exchange();
    if (exchange.parameter("update").isPresent()) {
      throw new HttpError(400, "an update needs POST");
    } else if (exchange.parameter("query").isPresent()) {
      query(visit, exchange.required("query"));
    } else if (exchange.wantsPage()) {
      exchange.redirect(303, visit.path("query"));
    } else {
      visit.tag();
      describe(visit);
    }
  }

  private static String body(Visit visit) throws IOException {
    Spool bytes = visit.exchange().read(visit.scratch());
    return TextFiles.readPlain(new Document("request", bytes::open));
  }

  private void update(Visit visit, String text) {
    Exchange exchange = visit.exchange();
    QueryOptions options =
        visit
            .queryOptions()
            .name("update")
            .dataset(
                exchange.parameters("using-graph-uri"),
                exchange.parameters("using-named-graph-uri"));
    writes.commit(
        visit, "Run a SPARQL Update", details -> visit.git().update(text, details, options));
  }

  private static void query(Visit visit, String text) {
    Exchange exchange = visit.exchange();
    visit.tag();
    QueryOptions options =
        visit
            .queryOptions()
            .dataset(
                exchange.parameters("default-graph-uri"), exchange.parameters("named-graph-uri"));
    try (QueryExec execution = visit.version().query(text, options)) {
      Query query = execution.getQuery();
      if (query.isConstructType() || query.isDescribeType()) {
        new RdfResponse(visit, RdfResponse.FOR_GRAPHS)
            .sendTriples(
                query.isConstructType()
                    ? execution.constructTriples()
                    : execution.describeTriples(),
                visit.version().prefixes());
        return;
      }
      String type = exchange.negotiate(RESULT_TYPES);
      Lang lang = requireNonNull(RESULTS.get(type));
      ResultsWriter writer = ResultsWriter.create().lang(lang).build();
      if (query.isAskType()) {
        writer.write(exchange.body(type), execution.ask());
        return;
      }
      RowSet rows = ResultRows.fitting(lang, execution.select());
      writer.write(exchange.body(type), rows);
    }
  }

  private static void describe(Visit visit) {
    String namespace = "http://www.w3.org/ns/sparql-service-description#";
    Graph description =
        RDFParser.fromString(
                """
        @prefix sd: <%s> .
        @prefix formats: <http://www.w3.org/ns/formats/> .
        <%s> a sd:Service ; sd:endpoint <%<s> ;
          sd:supportedLanguage sd:SPARQL11Query %s ;
          sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML, formats:SPARQL_Results_CSV,
            formats:SPARQL_Results_TSV, formats:Turtle, formats:N-Triples, formats:RDF_XML, formats:JSON-LD ;
          sd:availableGraphs <urn:rdfgit:graphs> .
        <urn:rdfgit:graphs> a sd:GraphCollection ; sd:namedGraph <rdfgit:provenance> .
        <rdfgit:provenance> a sd:NamedGraph ; sd:name <rdfgit:provenance> .
        """
                    .formatted(
                        namespace,
                        Iris.encodeForbidden(visit.exchange().origin()) + visit.path("sparql"),
                        visit.revision().isEmpty() ? ", sd:SPARQL11Update" : ""),
                Lang.TURTLE)
            .checking(false)
            .toGraph();
    new RdfResponse(visit, RdfResponse.FOR_GRAPHS)
        .sendTriples(description.find(), description.getPrefixMapping().getNsPrefixMap());
  }
}
