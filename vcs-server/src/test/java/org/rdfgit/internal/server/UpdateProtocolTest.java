package org.rdfgit.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.server.TestServer.header;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.testing.TestRepository;

/** The graphs and the conditions that a request gives its write. */
class UpdateProtocolTest {
  private static final String DATA =
      "INSERT DATA { <urn:a> <urn:p> 1, 2, 3 GRAPH <urn:g> { <urn:a> <urn:p> 1, 4 } GRAPH <urn:h> { <urn:a> <urn:p> 2 } }";
  private static final String ALL =
      "SELECT (CONCAT(COALESCE(SUBSTR(STR(?g), 5), ''), STR(?o)) AS ?x) { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } } ORDER BY ?x";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      DELETE WHERE { ?s ?p ?o }                     | using-graph-uri=urn:g       | 204 x 2 3 g1 g4 h2
      DELETE WHERE { ?s ?p ?o }                     | using-graph-uri=urn:g&using-graph-uri=urn:h | 204 x 3 g1 g4 h2
      DELETE WHERE { ?s ?p ?o }                     | using-named-graph-uri=urn:g | 204 x 1 2 3 g1 g4 h2
      DELETE WHERE { GRAPH ?g { ?s ?p ?o } }        | using-named-graph-uri=urn:g | 204 x 1 2 3 h2
      DELETE WHERE { GRAPH ?g { ?s ?p ?o } }        | using-graph-uri=urn:g       | 204 x 1 2 3 g1 g4 h2
      DELETE WHERE { GRAPH <urn:h> { ?s ?p ?o } }   | using-named-graph-uri=urn:g | 204 x 1 2 3 g1 g4 h2
      DELETE WHERE { ?s ?p ?o GRAPH ?g { ?s ?p 2 } } | using-graph-uri=urn:g&using-named-graph-uri=urn:h | 204 x 2 3 g1 g4
      INSERT { ?s ?p ?o } WHERE { ?s ?p ?o }        | using-graph-uri=urn:g       | 204 x 1 2 3 4 g1 g4 h2
      CLEAR GRAPH <urn:h>; DELETE DATA { <urn:a> <urn:p> 1 } | using-graph-uri=urn:g | 204 x 2 3 g1 g4
      CLEAR ALL; WITH <urn:h> DELETE { ?s ?p ?o } WHERE { ?s ?p ?o } | using-graph-uri=urn:g | 400 x 1 2 3 g1 g4 h2
      DELETE { ?s ?p ?o } USING <urn:h> WHERE { ?s ?p ?o } | using-named-graph-uri=urn:g | 400 x 1 2 3 g1 g4 h2
      DELETE WHERE { ?s ?p ?o }                     | using-graph-uri=g           | 400 x 1 2 3 g1 g4 h2
      """)
  void aWhereReadsTheGraphsOfTheRequest(String update, String graphs, String expected) {
    try (TestServer web = new TestServer(TestRepository.init(folder, PATCHES))) {
      web.update(DATA);
      int status =
          web.write("POST", "sparql?" + graphs, "application/sparql-update", update).statusCode();
      assertThat(status + " " + web.csv("sparql", ALL)).isEqualTo(expected);
    }
  }

  @Test
  void theGraphsOfAQueryAreIgnoredWithAWarning() {
    try (TestServer web = new TestServer(TestRepository.init(folder, PATCHES))) {
      HttpResponse<String> answer =
          web.write("POST", "sparql?default-graph-uri=urn:g", "application/sparql-update", DATA);
      assertThat(answer.statusCode() + " " + header(answer, "Rdfgit-Warning"))
          .startsWith("204 an update ignores default-graph-uri");
    }
  }

  @Test
  void eachWriteTakesConditions() {
    TestRepository repository = TestRepository.init(folder, PATCHES);
    try (TestServer web = new TestServer(repository)) {
      assertThat(web.update(DATA, "If-Match", "*").statusCode()).isEqualTo(412);
      assertThat(web.update(DATA, "If-None-Match", "*").statusCode()).isEqualTo(204);
      for (List<String> write :
          List.of(
              List.of("POST", "sparql", "application/sparql-update", "CLEAR DEFAULT"),
              List.of("PUT", "data?graph=urn:g", "text/turtle", "<urn:a> <urn:p> 5 ."),
              List.of("POST", "data?default", "text/turtle", "<urn:a> <urn:p> 6 ."),
              List.of("PATCH", "data", "application/rdf-patch", "A <urn:a> <urn:p> 7 ."),
              List.of("DELETE", "data?graph=urn:h", "text/turtle", ""))) {
        String tag = header(web.get("data"), "ETag");
        String before = repository.state();
        for (String[] condition :
            new String[][] {
              {"If-None-Match", "\"a\", W/" + tag},
              {"If-None-Match", "*"},
              {"If-Match", "W/" + tag},
              {"If-Match", tag, "If-None-Match", tag}
            }) {
          assertThat(send(web, write, condition)).as(write + condition[1]).isEqualTo(412);
        }
        assertThat(repository.state()).isEqualTo(before);
        assertThat(send(web, write, "If-Match", "\"a\", " + tag, "If-None-Match", "\"a\""))
            .isEqualTo(204);
      }
      assertThat(
              web.write("DELETE", "data?graph=urn:h", "text/turtle", "", "If-Match", "\"a\"")
                  .statusCode())
          .isEqualTo(404);
      assertThat(
              web.write(
                      "PUT",
                      "data?graph=urn:h",
                      "text/turtle",
                      "<urn:a> <urn:p> 8 .",
                      "If-None-Match",
                      "*")
                  .statusCode())
          .isEqualTo(201);
    }
  }

  private static int send(TestServer web, List<String> write, String... headers) {
    return web.write(write.get(0), write.get(1), write.get(2), write.get(3), headers).statusCode();
  }
}
