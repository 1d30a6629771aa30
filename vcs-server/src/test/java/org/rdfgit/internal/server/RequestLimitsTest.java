package org.rdfgit.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** The limits on a query's time and on the number of requests. */
class RequestLimitsTest {
  @TempDir Path folder;

  private static final String CROSS = "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }";

  private TestRepository large() {
    return TestRepository.init(folder, PATCHES)
        .load(
            "ex:a ex:p "
                + IntStream.range(0, 500)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(","))
                + '.');
  }

  @Test
  void aClientThatIsStillSendingLearnsWhyItIsRefused() {
    try (TestServer web = new TestServer(TestRepository.init(folder, PATCHES))) {
      for (int i = 0; i < 20; i++) {
        HttpResponse<String> refusal = web.update(" ".repeat(900_000));
        assertThat(refusal.statusCode()).isEqualTo(413);
        assertThat(TestServer.header(refusal, "Connection")).isEmpty();
      }
    }
  }

  @Test
  @Tag(Tags.SLOW)
  void limitsOnTimeAndOnRequests() throws IOException {
    TestRepository repository = large();
    try (TestServer web = new TestServer(repository, Optional.empty(), Duration.ofMillis(300), 4)) {
      HttpResponse<String> slow =
          web.get(web.url("sparql", "query", CROSS.replace("*", "(COUNT(*) AS ?n)")));
      assertThat(slow.statusCode() + " " + slow.body())
          .isEqualTo("503 the time limit has passed\n");
      for (String function :
          List.of(
              "REGEX(?text, '^(.*a){20}$')",
              "REPLACE(?text, '^(.*a){20}$', '')",
              "<http://www.w3.org/2005/xpath-functions#matches>(?text, '^(.*a){20}$')")) {
        for (String place : List.of("FILTER(%s)", "BIND(%s AS ?x)")) {
          assertThat(
                  web.get(
                          web.url(
                              "sparql",
                              "query",
                              "SELECT * { BIND('"
                                  + "a".repeat(60)
                                  + "!' AS ?text) "
                                  + place.formatted(function)
                                  + " }"))
                      .statusCode())
              .as(function + place)
              .isEqualTo(503);
        }
      }
      // An answer that is cut short must not look whole.
      assertThatThrownBy(
              () ->
                  web.send(
                      "GET",
                      web.url("sparql", "query", CROSS),
                      "",
                      HttpResponse.BodyHandlers.discarding()))
          .hasCauseInstanceOf(IOException.class);
    }
    try (TestServer web = new TestServer(repository, Optional.empty(), Duration.ofMinutes(1), 1);
        InputStream unread =
            web.send(
                    "GET",
                    web.url("sparql", "query", CROSS),
                    "",
                    HttpResponse.BodyHandlers.ofInputStream())
                .body()) {
      assertThat(unread.read()).isEqualTo('{');
      HttpResponse<String> second = web.get("data");
      assertThat(second.statusCode() + " " + TestServer.header(second, "Retry-After"))
          .isEqualTo("503 1");
    }
  }
}
