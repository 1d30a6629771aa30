package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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
import java.util.stream.Collectors;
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
import org.rdfgit.CommitDetails;
import org.rdfgit.Listener;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.server.http.Urls;

/** What programs write over HTTP, and who may. */
class ServedWritesTest {
  private static final String INSERT = "INSERT DATA { <urn:s> <urn:p> %d }";
  private static final String CROSS = "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }";

  @TempDir Path folder;

  private Workspace large() {
    return Workspace.init(folder, "patches")
        .load(
            "ex:a ex:p "
                + IntStream.range(0, 500)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(","))
                + '.');
  }

  @BothLayouts
  void jenasClientReadsAndWritesFromTheFirstCommitOn(String layout) {
    Workspace repository = Workspace.init(folder, layout);
    try (Served web = new Served(repository);
        RDFConnection jena =
            RDFConnectionRemote.service(web.url(""))
                .queryEndpoint("sparql")
                .updateEndpoint("sparql")
                .gspEndpoint("data")
                .build()) {
      AuthEnv.get().setBearerToken(web.url("sparql"), Served.TOKEN);
      AuthEnv.get().setBearerToken(web.url("data"), Served.TOKEN);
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
    Workspace repository = Workspace.init(folder, "files").edit("ex:a ex:p 1 .");
    try (Served web = new Served(repository)) {
      org.eclipse.rdf4j.repository.sparql.SPARQLRepository remote =
          new org.eclipse.rdf4j.repository.sparql.SPARQLRepository(web.url("sparql"));
      remote.setAdditionalHttpHeaders(Map.of(Served.WRITER[0], Served.WRITER[1]));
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
    Workspace repository =
        Workspace.init(folder, "files")
            .edit("ex:a ex:p 1 .")
            .commit("no.rq", "ASK { ?s ?p 13 }")
            .commit(".rdfgit/config", "[check]\nquery = no.rq\n");
    try (Served web = new Served(repository)) {
      HttpResponse<String> patched =
          web.write(
              "PATCH",
              web.url("data", "author", "Zoë <z@example.org>", "message", "Add thé"),
              "application/rdf-patch",
              "A <urn:s> <urn:p> 2 .");
      assertThat(patched.statusCode()).isEqualTo(204);
      assertThat(repository.git("log", "-1", "--format=\"%H\" %an %cn %s"))
          .isEqualTo(Served.header(patched, "ETag") + " Zoë Server Add thé\n");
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
    Workspace repository = Workspace.init(folder, "patches").edit("");
    try (Served web = new Served(repository)) {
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
      assertThat(repository.ok("export").lines()).hasSize(20);
      String parent = Served.header(web.get("data"), "ETag");
      assertThat(
              race.apply(
                  IntStream.of(20, 21)
                      .mapToObj(i -> () -> web.update(INSERT.formatted(i), "If-Match", parent))))
          .containsExactlyInAnyOrder(204, 412);
      assertThat(repository.ok("export").lines()).hasSize(21);
    }
    try (RdfGit git = RdfGit.open(folder, Listener.SILENT)) {
      assertThatThrownBy(
              () -> {
                git.expectHead(git.resolve("HEAD^").id());
                git.update(
                    INSERT.formatted(22),
                    new CommitDetails().author("A").message("Late"),
                    new QueryOptions());
              })
          .hasMessage("the branch is no longer at the expected commit");
    }
  }

  @Test
  void strangersAreRefused() throws IOException {
    Workspace repository =
        Workspace.init(folder, "patches")
            .edit("ex:a ex:p 1 .")
            .write("secret.nt", "<urn:secret> <urn:p> <urn:o> .");
    String before = repository.state();
    try (Served reading = new Served(repository, Optional.empty(), Duration.ofMinutes(1), 4)) {
      assertThat(reading.update(INSERT.formatted(1)).statusCode()).isEqualTo(403);
    }
    try (Served web = new Served(repository);
        ServerSocket other = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      for (String token :
          List.of("", "Bearer", "Bearer " + Served.TOKEN + "x", "Basic " + Served.TOKEN)) {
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

  @Test
  void limitsOnTimeAndOnRequests() throws IOException {
    Workspace repository = large();
    try (Served web = new Served(repository, Optional.empty(), Duration.ofMillis(300), 4)) {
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
    try (Served web = new Served(repository, Optional.empty(), Duration.ofMinutes(1), 1);
        InputStream unread =
            web.send(
                    "GET",
                    web.url("sparql", "query", CROSS),
                    "",
                    HttpResponse.BodyHandlers.ofInputStream())
                .body()) {
      assertThat(unread.read()).isEqualTo('{');
      HttpResponse<String> second = web.get("data");
      assertThat(second.statusCode() + " " + Served.header(second, "Retry-After"))
          .isEqualTo("503 1");
    }
  }

  @Test
  void theServerStopsDuringAStreamingQuery() throws Exception {
    Workspace repository =
        large()
            .load(
                "ex:a ex:p "
                    + IntStream.range(1, 600)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(","))
                    + '.');
    Process server =
        repository.start(Workspace.java(Main.class, List.of(), "serve", "--port", "0"));
    try (InputStream rows =
        URI.create(server.inputReader(UTF_8).readLine() + "sparql?query=" + Urls.encode(CROSS))
            .toURL()
            .openStream()) {
      rows.skipNBytes(1 << 20);
      server.toHandle().destroy();
      assertThatThrownBy(() -> rows.transferTo(OutputStream.nullOutputStream()))
          .isInstanceOf(IOException.class);
      assertThat(server.waitFor()).as("ended by SIGTERM, and not by a crash").isEqualTo(143);
    } finally {
      server.destroyForcibly();
    }
    repository.ok("fsck");
  }
}
