package org.rdfgit.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.TestRepository;

/** Labels name resources over HTTP, and a client learns how a prefix was settled. */
class NamesTest {
  @TempDir static Path folder;
  private static TestServer web;

  @BeforeAll
  static void serve() {
    web =
        new TestServer(
            TestRepository.init(folder, FILES)
                .write("attic-é.ttl", "@prefix z: <urn:old:> . z:Z0 z:legs 1 .")
                .write(
                    "zoo.ttl",
                    """
            @prefix z: <urn:new:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
            z:Z1 rdfs:label "big bird", "twin" ; z:legs 2 . z:Z2 rdfs:label "twin", "<b>cat" .
            """)
                .commitPaths("Add", ""));
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  private static String page(int status, String path, String parameter, String value) {
    HttpResponse<String> response = web.get(web.url(path, parameter, value), "Accept", "text/html");
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    return response.body();
  }

  @Test
  void aLabelNamesAResource() {
    assertThat(page(200, "resource", "iri", "big bird")).contains("urn:new:Z1");
    assertThat(web.ok(web.url("resource", "iri", "big bird"), "application/n-triples"))
        .contains("<urn:new:Z1>");
    assertThat(page(400, "resource", "iri", "twin"))
        .contains("urn:new:Z1", "urn:new:Z2")
        .doesNotContain("<b>cat");
    assertThat(page(404, "resource", "iri", "http://example.org/BigBird"))
        .contains("Did you mean &lt;urn:new:Z1&gt;");
    assertThat(page(200, "search", "q", "big brid")).contains("Did you mean", "iri=urn%3Anew%3AZ1");
  }

  @Test
  void aClientIsToldOfBothBindings() {
    String query = "SELECT ?n { z:Z1 z:legs ?n }";
    HttpResponse<String> response =
        web.get(web.url("sparql", "query", query), "Accept", "text/csv");
    assertThat(response.body()).isEqualTo("n\r\n2\r\n");
    assertThat(TestServer.header(response, "Rdfgit-Warning"))
        .contains("taking <urn:new:>", "<urn:old:> (attic-%C3%A9.ttl)");
    assertThat(page(200, "query", "query", query)).contains("urn:old:", "zoo.ttl");
    assertThat(page(200, "resource", "iri", "z:Z1")).contains("urn:old:", "big bird");
    assertThat(TestServer.header(web.get("search?q=z:Z1"), "Location"))
        .isEqualTo("/resource?iri=z%3AZ1");
    HttpResponse<String> update = web.update("INSERT DATA { z:Z3 z:legs 4 }");
    assertThat(update.statusCode()).isEqualTo(400);
    assertThat(update.body()).contains("<urn:new:>", "<urn:old:>");
  }
}
