package org.rdfgit.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.io.ByteArrayInputStream;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.rdfpatch.RDFPatchOps;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Syntax;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** What programs read over HTTP. */
@Tag(Tags.JDK)
class ProtocolsTest {
  private static final String VALUES = "SELECT ?o { ex:a ex:p ?o } ORDER BY ?o";

  @TempDir static Path folder;
  private static TestRepository repository;
  private static TestServer web;

  @BeforeAll
  static void serve() {
    repository =
        TestRepository.init(folder.resolve("served"), PATCHES)
            .load(
                "a.trig",
                PREFIXES + "ex:a ex:p 1 ; ex:q [ ex:r 'x'@en ] . ex:g { ex:a ex:p 9 }",
                version ->
                    version.tag("v1").details().date(OffsetDateTime.parse("2020-01-01T00:00Z")))
            .load(
                "a.trig",
                PREFIXES
                    + "ex:a ex:p 1 ; ex:q [ ex:r 'x'@en ] . ex:b ex:n "
                    + IntStream.range(0, 250)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(","))
                    + ". ex:g { ex:a ex:p 9 }",
                version -> version.details().date(OffsetDateTime.parse("2021-01-01T00:00Z")))
            .load(
                "a.rdfp",
                "D <http://example.org/a> <http://example.org/p> 1 .\nA <http://example.org/a> <http://example.org/p> 2 .\n",
                version -> version.details().date(OffsetDateTime.parse("2022-01-01T00:00Z")));
    repository.branch("old/one", "v1");
    web = new TestServer(repository);
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  private static String id(String revision) {
    return repository.git("rev-parse", revision).strip();
  }

  @Test
  void queriesRunAtAnyRevisionAndAcrossThem() {
    assertThat(web.csv("sparql", VALUES)).isEqualTo("o 2");
    for (String revision :
        List.of("v1", "old/one", "old%2Fone", "main~2", "main%5E", "0", id("v1"))) {
      assertThat(web.csv("rev/" + revision + "/sparql", VALUES)).as(revision).isEqualTo("o 1");
    }
    assertThat(web.csv("sparql", VALUES, "default-graph-uri", "http://example.org/g"))
        .isEqualTo("o 9");
    assertThat(web.csv("sparql", "SELECT ?o { GRAPH <removed:HEAD> { ?s ?p ?o } }"))
        .isEqualTo("o 1");
    assertThat(
            web.csv(
                "sparql",
                "SELECT (COUNT(*) AS ?n) { GRAPH ?v { ex:a ex:p 1 } }",
                "history",
                "true"))
        .isEqualTo("n 2");
    assertThat(
            web.csv(
                "sparql",
                "SELECT ?name { GRAPH <rdfgit:provenance> { [] a rdfgit:Tag ; rdfs:label ?name } }"))
        .isEqualTo("name v1");
    assertThat(TestServer.header(web.get(web.url("rev/v1/sparql", "query", "ASK {}")), "ETag"))
        .isEqualTo('"' + id("v1") + '"');
    assertThat(web.csv("sparql", "SELECT ('=1+1' AS ?x) {}")).isEqualTo("x '=1+1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/turtle",
        "application/n-triples",
        "application/rdf+xml",
        "application/ld+json",
        "application/trig",
        "application/n-quads"
      })
  void graphsComeInEachSyntax(String type) {
    Lang lang = RDFLanguages.contentTypeToLang(type);
    DatasetGraph expected =
        DatasetGraphFactory.wrap(Graphs.parse(repository.export(), Lang.NQUADS).getDefaultGraph());
    for (String path :
        List.of("data?default", web.url("sparql", "query", "CONSTRUCT WHERE { ?s ?p ?o }"))) {
      assertThat(
              Graphs.same(
                  Graphs.parse(web.ok(path, "image/png, " + type + ";q=0.9, */*;q=0.1"), lang),
                  expected))
          .isTrue();
    }
    assertThat(Graphs.parse(web.ok("sparql", type), lang).stream().map(Quad::toString))
        .anyMatch(line -> line.contains("#endpoint " + web.url("sparql")));
    assertThat(Graphs.parse(web.ok("data?graph=added:HEAD", type), lang).stream()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      400 | sparql?query=SELECT                  | */*         | query:1:
      400 | sparql?query=ASK%7B%7D&query=x       | */*         | more than once
      400 | sparql?update=CLEAR%20ALL            | */*         | needs POST
      400 | sparql?query=%ff                     | */*         | UTF-8
      406 | sparql?query=ASK%7B%7D               | image/png   | text/csv
      406 | data                                 | text/turtle | application/trig
      404 | rev/nope/sparql?query=ASK%7B%7D      | */*         | unknown revision
      404 | data?graph=urn:none                  | */*         | no graph
      404 | assets/../../pom.xml/x               | */*         | ''
      400 | fragments?object=%22a%22@en--x       | */*         | a literal is
          400 | fragments?graph=added:HEAD           | */*         | versionType
          404 | rev/nope/releases                    | */*         | unknown revision
          400 | fragments?page=0                     | */*         | a number
      404 | timemap?iri=urn:none                 | */*         | no commit
      404 | commit/nope                          | text/html   | <h1>404 Not Found
      """)
  void refusalsHaveTheirStatus(int status, String path, String type, String message) {
    HttpResponse<String> response = web.get(path, "Accept", type);
    assertThat(response.statusCode())
        .isIn(message.isEmpty() ? List.of(400, status) : List.of(status));
    assertThat(response.body()).contains(message);
  }

  @Test
  void aMirrorFollowsTheChanges() {
    DatasetGraph mirror = DatasetGraphFactory.createTxnMem();
    HttpResponse<String> first = web.get("changes?to=v1");
    String rest =
        web.ok("changes?from=" + TestServer.header(first, "ETag").replace("\"", ""), "*/*");
    TestRepository own = TestRepository.init(folder.resolve("mirror"), PATCHES);
    for (String patch : List.of(first.body(), rest)) {
      RDFPatchOps.applyChange(mirror, new ByteArrayInputStream(patch.getBytes(UTF_8)));
      own.load("a.rdfp", patch);
    }
    assertThat(Graphs.same(mirror, Graphs.parse(web.ok("data", "*/*"), Lang.TRIG))).isTrue();
    assertThat(own.export(Syntax.TRIG)).isEqualTo(repository.export(Syntax.TRIG));
    assertThat(web.get("data", "If-None-Match", '"' + id("HEAD") + '"').statusCode())
        .isEqualTo(304);
  }

  /** Follows a fragment's pages, and returns its rows as graph and object. */
  private static List<String> fragment(int count, String... parameters) {
    List<String> rows = new ArrayList<>();
    for (Optional<String> next = Optional.of(web.url("fragments", parameters));
        next.isPresent(); ) {
      Map<Boolean, List<Quad>> parts =
          Graphs.parse(web.ok(next.get(), "application/n-quads"), Lang.NQUADS).stream()
              .collect(
                  Collectors.partitioningBy(
                      quad -> quad.getGraph().toString().endsWith("#metadata")));
      Function<String, Optional<Node>> control =
          name ->
              parts.get(true).stream()
                  .filter(quad -> quad.getPredicate().getURI().endsWith(name))
                  .map(Quad::getObject)
                  .findFirst();
      assertThat(control.apply("#totalItems").map(Node::getLiteralValue)).contains(count);
      assertThat(parts.get(false)).hasSizeLessThanOrEqualTo(100);
      parts
          .get(false)
          .forEach(
              quad ->
                  rows.add(
                      (quad.isDefaultGraph() ? "" : quad.getGraph().getURI() + ' ')
                          + quad.getObject().getLiteralLexicalForm()));
      next = control.apply("#next").map(Node::getURI);
    }
    return rows;
  }

  @Test
  void fragmentsAreCountedAndPaged() {
    String p = "http://example.org/p";
    assertThat(fragment(250, "subject", "http://example.org/b"))
        .doesNotHaveDuplicates()
        .hasSize(250);
    assertThat(fragment(1, "object", "\"x\"@EN")).containsExactly("x");
    assertThat(fragment(1, "predicate", p, "version", "v1")).containsExactly("1");
    assertThat(fragment(1, "predicate", p, "graph", "http://example.org/g")).containsExactly("9");
    String range = id("v1") + ".." + id("HEAD");
    assertThat(
            fragment(
                2,
                "predicate",
                p,
                "versionType",
                "DeltaMaterialized",
                "versionStart",
                "0",
                "versionEnd",
                "2"))
        .containsExactlyInAnyOrder("added:" + range + " 2", "removed:" + range + " 1");
    assertThat(fragment(252, "versionStart", "v1")).hasSize(252);
    assertThat(fragment(2, "predicate", p, "versionType", "Version"))
        .containsExactlyInAnyOrder("rdfgit:positions:0-1 1", "rdfgit:positions:2 2");
  }

  @Test
  void mementos() {
    String about = "?iri=http%3A%2F%2Fexample.org%2Fa";
    HttpResponse<String> gate =
        web.get("resource" + about, "Accept-Datetime", "Tue, 01 Jun 2021 00:00:00 GMT");
    assertThat(gate.statusCode()).isEqualTo(302);
    assertThat(TestServer.header(gate, "Vary")).contains("accept-datetime");
    HttpResponse<String> memento = web.get(TestServer.header(gate, "Location"));
    assertThat(TestServer.header(memento, "Memento-Datetime"))
        .isEqualTo("Wed, 01 Jan 2020 00:00:00 GMT");
    assertThat(TestServer.header(memento, "Link"))
        .contains('<' + web.url("resource" + about) + ">; rel=\"original timegate\"");
    assertThat(memento.body()).contains("ex:p 1", "\"x\"@en").doesNotContain("ex:p 2");
    assertThat(web.ok("timemap" + about, "*/*").lines().skip(2))
        .containsExactly(
            '<'
                + web.url("rev/" + id("v1") + "/resource" + about)
                + ">; rel=\"first memento\"; datetime=\"Wed, 01 Jan 2020 00:00:00 GMT\",",
            '<'
                + web.url("rev/" + id("HEAD") + "/resource" + about)
                + ">; rel=\"last memento\"; datetime=\"Sat, 01 Jan 2022 00:00:00 GMT\"");
    assertThat(web.get("timegate" + about, "Accept-Datetime", "yesterday").statusCode())
        .isEqualTo(400);
  }

  @Test
  void comunicaJoinsOverFragments() {

    BiFunction<String, String, String> ask =
        (path, query) ->
            NodeScripts.run(
                    folder,
                    "fragments.cjs",
                    web.url(path),
                    "PREFIX ex: <http://example.org/> " + query)
                .strip();
    assertThat(ask.apply("rev/v1/fragments", "SELECT ?o ?r { ?s ex:p ?o ; ex:q [ ex:r ?r ] }"))
        .isEqualTo("1 x");
    assertThat(ask.apply("fragments", "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")).isEqualTo("253");
  }

  @Test
  void termsAndArgumentsThatFormatsAndFunctionsCannotTake() {
    assertThat(
            web.csv(
                "sparql",
                "SELECT (COALESCE(REPLACE('a', 'a', '$'), STRLANG('a', 'no tag'), STRLANG('a', 'en--x'), 'none') AS ?x) {}"))
        .isEqualTo("x none");
    assertThat(web.csv("sparql", "SELECT (<<( <urn:s> <urn:p> <urn:o> )>> AS ?x) {}"))
        .isEqualTo("x <<( <urn:s> <urn:p> <urn:o> )>>");
    assertThat(
            web.get(
                    web.url("sparql", "query", "SELECT ('\\u0001' AS ?x) {}"),
                    "Accept",
                    "application/sparql-results+xml")
                .body())
        .startsWith("XML cannot hold");
    assertThat(
            web.get(
                    web.url(
                        "sparql",
                        "query",
                        "CONSTRUCT { <urn:s> <urn:p> <<( <urn:s> <urn:p> 1 )>> } {}"),
                    "Accept",
                    "application/ld+json")
                .statusCode())
        .isEqualTo(406);
    assertThat(
            TestServer.header(
                web.get("data?default", "Accept", "text/turtle;q=0, */*"), "Content-Type"))
        .startsWith("application/n-triples");
    assertThat(
            TestServer.header(
                web.send("HEAD", "data", "", HttpResponse.BodyHandlers.discarding()),
                "Content-Length"))
        .isEmpty();
  }
}
