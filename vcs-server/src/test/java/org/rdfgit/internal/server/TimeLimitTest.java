package org.rdfgit.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.server.http.Urls;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Work that would take hours ends at the time limit, and frees the server. */
@Tag(Tags.SLOW)
@Timeout(120)
class TimeLimitTest {
  private static final String STEP = "(ex:p|^ex:p)/";
  private static final String PATH = "(" + STEP.repeat(8) + "ex:none)";
  private static final String FUNCTIONS =
      "PREFIX fn: <http://www.w3.org/2005/xpath-functions#> PREFIX math: <http://www.w3.org/2005/xpath-functions/math#> ";

  @TempDir Path folder;

  private TestRepository repository() {
    return TestRepository.init(folder, PATCHES)
        .load(
            IntStream.range(0, 900)
                .mapToObj(i -> "ex:n" + i / 30 + " ex:p ex:n" + i % 30 + " .\n")
                .collect(Collectors.joining()));
  }

  private static TestServer serve(TestRepository repository, int requests) {
    return new TestServer(
        repository, Optional.of(TestServer.TOKEN), Duration.ofMillis(500), requests);
  }

  @Test
  void queriesAndUpdatesAreStopped() {
    TestRepository repository = repository();
    String before = repository.state();
    String longKey = "SHA512(".repeat(100) + "STR(?c)" + ")".repeat(100);
    try (TestServer web = serve(repository, 4)) {
      for (String pattern :
          List.of(
              "ex:n1 " + PATH + "* ex:none",
              "ex:n1 (" + "!ex:q/".repeat(8) + "ex:none)+ ?x",
              "FILTER EXISTS { ex:n1 " + PATH + "? ex:none }",
              "FILTER EXISTS { SELECT * { ?a ?b ?c . ex:n1 ?d ?e . ex:n2 ?f ?g } ORDER BY ("
                  + longKey
                  + ") }",
              "FILTER(fn:apply(fn:matches, '" + "a".repeat(60) + "!', '^(.*a){20}$'))",
              "FILTER(math:pow(7, 400000000) > 1)",
              "FILTER(fn:round-half-to-even(1.5, 400000000) > 1)")) {
        for (String history : List.of("false", "true")) {
          String where = history.equals("true") ? "GRAPH ?v { " + pattern + " }" : pattern;
          HttpResponse<String> answer =
              web.get(
                  web.url(
                      "sparql",
                      "query",
                      FUNCTIONS + "SELECT * { " + where + " }",
                      "history",
                      history));
          assertThat(answer.statusCode()).as(where).isEqualTo(503);
        }
        assertThat(
                web.update(FUNCTIONS + "INSERT { ex:a ex:b 1 } WHERE { " + pattern + " }")
                    .statusCode())
            .as(pattern)
            .isEqualTo(503);
      }
      assertThat(
              web.update(
                      "INSERT { "
                          + "?a ?b [] . ".repeat(1000)
                          + "} WHERE { ?a ?b ?c . ex:n1 ?d ?e }")
                  .statusCode())
          .isEqualTo(503);
      assertThat(
              web.csv(
                  "sparql",
                  FUNCTIONS
                      + "SELECT (math:pow(2, 10) AS ?x) (fn:round(1234567) AS ?y) (fn:apply(fn:replace, 'ab', 'a', 'c') AS ?z) {}"))
          .isEqualTo("x,y,z 1024,1234567,cb");
    }
    assertThat(repository.state()).isEqualTo(before);
  }

  private static Socket open(TestServer web, String request) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), URI.create(web.url("")).getPort());
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  @Test
  void aSlowClientIsNotWaitedFor() throws IOException, InterruptedException {
    try (TestServer web = serve(repository(), 1)) {
      web.get("data");
      try (Socket sender =
          open(
              web,
              "POST /sparql HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/sparql-query\r\nContent-Length: 99\r\n\r\nASK")) {
        assertThat(new String(sender.getInputStream().readAllBytes(), UTF_8))
            .startsWith("HTTP/1.1 408");
      }
      String query =
          Urls.encode("SELECT * { BIND('" + "x".repeat(30_000) + "' AS ?x) ?a ?b ?c . ?d ?e ?f }");
      try (Socket reader =
          open(web, "GET /sparql?query=" + query + " HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
        assertThat(new String(reader.getInputStream().readNBytes(12), UTF_8))
            .isEqualTo("HTTP/1.1 200");
        // Fewer tries than would outlast Jetty's own limit on an idle connection.
        for (int i = 0; i < 100 && web.get("data").statusCode() == 503; i++) {
          Thread.sleep(200);
        }
        assertThat(web.get("data").statusCode()).isEqualTo(200);
      }
    }
  }

  @Test
  void aCutAnswerLacksItsLastChunkOnAConnectionThatClosesAnyway() throws IOException {
    try (TestServer web = serve(repository(), 4)) {
      web.get("data");
      String query = Urls.encode("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }");
      try (Socket client =
          open(
              web,
              "GET /sparql?query="
                  + query
                  + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")) {
        String answer = new String(client.getInputStream().readAllBytes(), UTF_8);
        assertThat(answer.substring(0, answer.indexOf("\r\n\r\n")))
            .contains("200 OK", "Transfer-Encoding: chunked");
        assertThat(answer.substring(answer.length() - 10)).doesNotEndWith("\r\n0\r\n\r\n");
      }
    }
  }

  @Test
  void indexingGoesOnAfterItsQueryIsRefused() throws InterruptedException {
    TestRepository repository = TestRepository.init(folder, FILES);
    for (int i = 0; i < 20; i++) {
      repository.commitWithGit("data.ttl", "<urn:a> <urn:p> " + i + " .");
    }
    try (TestServer web = new TestServer(repository, Optional.empty(), Duration.ofNanos(1), 1)) {
      String url =
          web.url("sparql", "query", "SELECT * { GRAPH ?v { ?s ?p ?o } }", "history", "true");
      HttpResponse<String> first = web.get(url);
      assertThat(first.statusCode() + " " + first.body()).startsWith("503").contains("indexed");
      while (web.get("data").statusCode() == 503) {
        Thread.sleep(100);
      }
      assertThat(web.get(url).body()).doesNotContain("indexed");
    }
  }
}
