package org.rdfgit.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.TestRepository;

/** Pages of a repository whose commits are not indexed. */
class IndexingPageTest {
  private static final int COMMITS = 12;

  @TempDir Path folder;

  private TestServer serve(Duration patience) {
    TestRepository repository = new TestRepository(folder);
    repository.git("init");
    for (int i = 0; i < COMMITS; i++) {
      repository.commitWithGit("a.ttl", "<urn:a> <urn:b> " + i + " .\n");
    }
    return new TestServer(repository, Optional.empty(), Duration.ofMinutes(1), 1, patience);
  }

  @Test
  @Timeout(120)
  void theIndexingIsShownUntilThePageIsThere() {
    try (TestServer server = serve(Duration.ZERO)) {
      HttpResponse<String> response = server.get("", "Accept", "text/html");

      assertThat(response.statusCode()).isEqualTo(503);
      assertThat(response.body()).contains("<h1>Indexing</h1>");
      assertThat(TestServer.header(response, "Refresh")).isEqualTo("1");
      while (response.body().contains("<h1>Indexing</h1>")) {
        response = server.get("", "Accept", "text/html");
      }
      assertThat(response.statusCode()).isEqualTo(200);
      assertThat(StringUtils.countMatches(response.body(), "+1")).isEqualTo(COMMITS);
    }
  }

  @Test
  void aShortIndexingIsWaitedFor() {
    try (TestServer server = serve(Duration.ofHours(1))) {
      assertThat(server.ok("", "text/html")).contains("<h1>History</h1>");
    }
  }

  @Test
  void aProgramGetsItsAnswerHoweverLongThatTakes() {
    try (TestServer server = serve(Duration.ZERO)) {
      assertThat(
              server.ok(server.url("sparql", "query", "ASK { ?s ?p 11 }"), "text/html, */*;q=0.2"))
          .contains("true");
    }
  }
}
