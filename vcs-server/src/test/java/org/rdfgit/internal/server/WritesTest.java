package org.rdfgit.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.http.auth.AuthEnv;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.rdfconnection.RDFConnectionRemote;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.TestRepository;

/** What programs write over HTTP, and who may. */
class WritesTest {
  @TempDir Path folder;

  private static final String INSERT = "INSERT DATA { <urn:s> <urn:p> %d }";

  @BothLayouts
  void jenasClientReadsAndWritesFromTheFirstCommitOn(DatasetLayout layout) {
    TestRepository repository = TestRepository.init(folder, layout);
    try (TestServer web = new TestServer(repository);
        RDFConnection jena =
            RDFConnectionRemote.service(web.url(""))
                .queryEndpoint("sparql")
                .updateEndpoint("sparql")
                .gspEndpoint("data")
                .build()) {
      AuthEnv.get().setBearerToken(web.url("sparql"), TestServer.TOKEN);
      AuthEnv.get().setBearerToken(web.url("data"), TestServer.TOKEN);
      assertThat(jena.queryAsk("ASK { ?s ?p ?o }")).isFalse();
      assertThat(web.ok("", "text/html")).contains("no commits");
      Model model =
          RDFParser.fromString("<urn:s> <urn:p> [ <urn:q> 'thé' ] .", Lang.TURTLE).toModel();
      jena.put("urn:g", model);
      jena.update(INSERT.formatted(1));
      jena.put(model);
      jena.load("urn:g", RDFParser.fromString("<urn:s> <urn:p> 2 .", Lang.TURTLE).toModel());
      assertThat(jena.fetch().isIsomorphicWith(model)).isTrue();
      assertThat(jena.fetch("urn:g").size()).isEqualTo(3);
      assertThat(jena.fetchDataset().asDatasetGraph().stream()).hasSize(5);
      jena.delete("urn:g");
      repository.holds("<urn:s> <urn:p> [ <urn:q> 'thé' ] .");
      assertThat(repository.git("log", "--format=%s").lines())
          .containsExactly(
              "Delete <urn:g>",
              "Add to <urn:g>",
              "Replace the default graph",
              "Run a SPARQL Update",
              "Replace <urn:g>");
    }
  }

  @Test
  void rdf4jsClientReadsAndWrites() {
    TestRepository repository = TestRepository.init(folder, FILES).edit("ex:a ex:p 1 .");
    try (TestServer web = new TestServer(repository)) {
      org.eclipse.rdf4j.repository.sparql.SPARQLRepository remote =
          new org.eclipse.rdf4j.repository.sparql.SPARQLRepository(web.url("sparql"));
      remote.setAdditionalHttpHeaders(Map.of(TestServer.WRITER[0], TestServer.WRITER[1]));
      try (org.eclipse.rdf4j.repository.RepositoryConnection connection = remote.getConnection()) {
        org.eclipse.rdf4j.model.ValueFactory terms = connection.getValueFactory();
        connection.add(
            terms.createIRI("urn:s"), terms.createIRI("urn:p"), terms.createLiteral("茶", "zh"));
        assertThat(connection.size()).isEqualTo(2);
        assertThat(
                connection.getStatements(terms.createIRI("urn:s"), null, null).stream()
                    .map(row -> row.getObject().stringValue()))
            .containsExactly("茶");
        assertThat(connection.prepareGraphQuery("CONSTRUCT WHERE { ?s ?p ?o }").evaluate().stream())
            .hasSize(2);
      } finally {
        remote.shutDown();
      }
    }
    repository.holds("ex:a ex:p 1 . <urn:s> <urn:p> '茶'@zh .");
  }

  @Test
  void aWriteIsOneCommitThatPassesTheChecksAndSparesUncommittedWork() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .edit("ex:a ex:p 1 .")
            .commit("no.rq", "ASK { ?s ?p 13 }")
            .commit(".rdfgit/config", "[check]\nquery = no.rq\n");
    try (TestServer web = new TestServer(repository)) {
      HttpResponse<String> patched =
          web.write(
              "PATCH",
              web.url("data", "author", "Zoë <z@example.org>", "message", "Add thé"),
              "application/rdf-patch",
              "A <urn:s> <urn:p> 2 .");
      assertThat(patched.statusCode()).isEqualTo(204);
      assertThat(repository.git("log", "-1", "--format=\"%H\" %an %cn %s"))
          .isEqualTo(TestServer.header(patched, "ETag") + " Zoë Server Add thé\n");
      String before = repository.state();
      assertThat(web.update(INSERT.formatted(2)).statusCode()).isEqualTo(204);
      assertThat(web.write("PUT", "data?grpah=urn:g", "text/turtle", "").statusCode())
          .isEqualTo(400);
      assertThat(
              web.write("POST", "data", "application/trig", "<version:HEAD> { <urn:s> <urn:p> 1 }")
                  .body())
          .contains("can only be read");
      assertThat(
              web.write("PUT", "data?graph=urn:g", "text/turtle", "", "If-Match", "*").statusCode())
          .isEqualTo(412);
      assertThat(web.update(INSERT.formatted(13)).statusCode()).isEqualTo(422);
      assertThat(web.write("PUT", "data?default", "text/turtle", "<urn:s> <urn:p> 13 .").body())
          .contains("the checks fail", "no.rq");
      assertThat(web.write("PUT", "data?default", "text/turtle", "<urn:s> <urn:p>").statusCode())
          .isEqualTo(400);
      assertThat(web.write("PUT", "data?default", "image/png", "x").statusCode()).isEqualTo(415);
      assertThat(web.write("PUT", "data?graph=version:HEAD", "text/turtle", "").statusCode())
          .isEqualTo(400);
      assertThat(web.write("DELETE", "data?graph=urn:none", "text/turtle", "").statusCode())
          .isEqualTo(404);
      assertThat(web.write("PUT", "rev/main/data?default", "text/turtle", "").statusCode())
          .isEqualTo(405);
      assertThat(
              web.update(INSERT.formatted(3), "If-Match", '"' + "0".repeat(40) + '"').statusCode())
          .isEqualTo(412);
      assertThat(web.update(INSERT.formatted(3) + " ".repeat(100_000)).statusCode()).isEqualTo(413);
      assertThat(repository.state()).isEqualTo(before);
      assertThat(
              web.write(
                      "PUT",
                      "data?graph=urn:g",
                      "text/turtle",
                      "<urn:s> <urn:p> 4 .",
                      "Rdfgit-Message",
                      "New")
                  .statusCode())
          .isEqualTo(201);
      repository.write("data.ttl", "# A draft");
      assertThat(web.update("DELETE WHERE { ?s ?p 1 }").statusCode()).isEqualTo(409);
      assertThat(repository.read("data.ttl")).isEqualTo("# A draft");
      repository.commitWithGit("data.ttl", "<urn:git> <urn:p> 5 .");
      assertThat(web.csv("sparql", "SELECT ?o { <urn:git> ?p ?o }")).isEqualTo("o 5");
    }
  }

  @Test
  void parallelUpdatesAreAllKeptAndOneOfTwoWithOneParentWins() {
    TestRepository repository = TestRepository.init(folder, PATCHES).edit("");
    try (TestServer web = new TestServer(repository)) {
      Function<Stream<Supplier<HttpResponse<String>>>, List<Integer>> race =
          requests ->
              requests
                  .map(
                      request ->
                          CompletableFuture.supplyAsync(request, work -> new Thread(work).start()))
                  .toList()
                  .stream()
                  .map(answer -> answer.join().statusCode())
                  .toList();
      assertThat(
              race.apply(
                  IntStream.range(0, 20).mapToObj(i -> () -> web.update(INSERT.formatted(i)))))
          .containsOnly(204);
      assertThat(repository.export().lines()).hasSize(20);
      String parent = TestServer.header(web.get("data"), "ETag");
      assertThat(
              race.apply(
                  IntStream.of(20, 21)
                      .mapToObj(i -> () -> web.update(INSERT.formatted(i), "If-Match", parent))))
          .containsExactlyInAnyOrder(204, 412);
      assertThat(repository.export().lines()).hasSize(21);
    }
  }

  @Test
  void strangersAreRefused() throws IOException {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .edit("ex:a ex:p 1 .")
            .write("secret.nt", "<urn:secret> <urn:p> <urn:o> .");
    String before = repository.state();
    try (TestServer reading =
        new TestServer(repository, Optional.empty(), Duration.ofMinutes(1), 4)) {
      assertThat(reading.update(INSERT.formatted(1)).statusCode()).isEqualTo(403);
    }
    try (TestServer web = new TestServer(repository);
        ServerSocket other = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      for (String token :
          List.of("", "Bearer", "Bearer " + TestServer.TOKEN + "x", "Basic " + TestServer.TOKEN)) {
        assertThat(
                web.send(
                        "POST",
                        "sparql",
                        "update=CLEAR+ALL",
                        HttpResponse.BodyHandlers.ofString(),
                        "Content-Type",
                        "application/x-www-form-urlencoded",
                        "Authorization",
                        token)
                    .statusCode())
            .isEqualTo(401);
        assertThat(
                web.send(
                        "DELETE",
                        "data?default",
                        "",
                        HttpResponse.BodyHandlers.ofString(),
                        "Authorization",
                        token)
                    .statusCode())
            .isEqualTo(401);
      }
      assertThat(web.update(INSERT.formatted(1), "Origin", "https://other.example").statusCode())
          .isEqualTo(403);
      try (Socket socket =
          new Socket(InetAddress.getLoopbackAddress(), URI.create(web.url("")).getPort())) {
        socket
            .getOutputStream()
            .write("GET /data HTTP/1.0\r\nHost: other.example\r\n\r\n".getBytes(UTF_8));
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
            .startsWith("HTTP/1.1 403");
      }
      for (String source :
          List.of(
              repository.path("secret.nt").toUri().toString(),
              "http://localhost:" + other.getLocalPort() + "/")) {
        assertThat(web.update("LOAD <" + source + ">").statusCode()).isEqualTo(400);
        assertThat(
                web.get(
                        web.url(
                            "sparql",
                            "query",
                            "SELECT * { SERVICE <" + source + "> { ?s ?p ?o } }"))
                    .statusCode())
            .isEqualTo(400);
        assertThat(web.csv("sparql", "SELECT ?s FROM <" + source + "> { ?s ?p ?o }"))
            .isEqualTo("s");
        assertThat(
                web.write(
                        "POST", "data", "application/ld+json", "{\"@context\": \"" + source + "\"}")
                    .statusCode())
            .isEqualTo(400);
      }
      other.setSoTimeout(1);
      assertThatThrownBy(other::accept).isInstanceOf(SocketTimeoutException.class);
    }
    assertThat(repository.state()).isEqualTo(before);
  }
}
