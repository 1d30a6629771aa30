package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SPARQL Update as a commit. */
class UpdateTest {
  @TempDir Path folder;

  private static Workspace update(Workspace repository, String text) {
    repository.ok("update", "-m", "Update", "PREFIX ex: <http://example.org/> " + text);
    return repository;
  }

  @BothLayouts
  void eachRequestMakesItsOwnBlankNodes(String layout) {
    Workspace repository = Workspace.init(folder, layout);
    update(
            update(repository, "INSERT DATA { ex:A ex:p _:b . _:b ex:q 1 }"),
            "INSERT DATA { ex:A ex:p _:b . _:b ex:q 1 }")
        .holds("ex:A ex:p [ ex:q 1 ], [ ex:q 1 ] .");
    update(repository, "INSERT { ?b ex:r [ ex:q 2 ] } WHERE { ?b ex:q 1 }")
        .holds("ex:A ex:p [ ex:q 1 ; ex:r [ ex:q 2 ] ], [ ex:q 1 ; ex:r [ ex:q 2 ] ] .");
    assertThat(repository.ok("export")).doesNotContainPattern("_:(?!b[0-9a-f]{24}_)");
    repository.ok("reindex");
    assertThat(repository.ok("query", "ASK { ex:A ex:p/ex:r/ex:q 2 }")).isEqualTo("true\n");
  }

  @BothLayouts
  void eachOperationOnGraphsIsOneCommitThatCanBeReverted(String layout) {
    String data = "ex:A ex:p 0 . ex:g { ex:A ex:p 1 } ex:h { ex:A ex:p 2 }";
    Workspace repository = Workspace.init(folder, layout).load("a.trig", Workspace.PREFIXES + data);
    Map.of(
            "CLEAR DEFAULT",
            "ex:g { ex:A ex:p 1 } ex:h { ex:A ex:p 2 }",
            "DROP NAMED",
            "ex:A ex:p 0 .",
            "COPY ex:g TO ex:h",
            "ex:A ex:p 0 . ex:g { ex:A ex:p 1 } ex:h { ex:A ex:p 1 }",
            "MOVE ex:g TO DEFAULT",
            "ex:A ex:p 1 . ex:h { ex:A ex:p 2 }",
            "ADD DEFAULT TO ex:h",
            data + " ex:h { ex:A ex:p 0 }")
        .forEach(
            (operation, result) -> {
              update(repository, operation).holds(result);
              repository.ok("revert", "HEAD");
              repository.holds(data);
            });
    assertThat(repository.refused(1, "update", "-m", "Drop", "DROP SILENT GRAPH ex:missing"))
        .contains("nothing to commit");
  }

  @Test
  void theRestOfAFileStaysAsItWas() {
    String text = "# Teas\nex:A  ex:p %d ;  # seconds\n   ex:q 'as typed' .\n";
    Workspace repository = Workspace.init(folder, "files").edit(text.formatted(1));
    update(
        repository,
        "DELETE { ?s ex:p ?o } INSERT { ?s ex:p ?n } WHERE { ?s ex:p ?o BIND(?o + 1 AS ?n) }");
    assertThat(repository.read("data.ttl")).isEqualTo(Workspace.PREFIXES + text.formatted(2));
    update(repository, "INSERT { ex:B ex:was ?o } WHERE { GRAPH <removed:HEAD> { ?s ?p ?o } }")
        .holds(text.formatted(2) + "ex:B ex:was 1 .");
  }

  @BothLayouts
  void badUpdatesChangeNothing(String layout) {
    Workspace repository = Workspace.init(folder, layout).load("ex:A ex:p 1 .");
    Map.of(
            "INSERT DATA { ex:A ex:p 2 } ;\nINSERT oops",
            "update:2:",
            "INSERT DATA { GRAPH <version:HEAD> { ex:A ex:p 2 } }",
            "can only be read",
            "LOAD <http://localhost:1/data.ttl>",
            "--allow-remote",
            "INSERT { ex:A ex:p ?o } WHERE { BIND(STRDT('a', rdf:langString) AS ?o) }",
            "is not RDF",
            "INSERT { ex:A ex:p 2 } WHERE { GRAPH <version:nope> {} }",
            "unknown revision")
        .forEach(
            (text, message) ->
                assertThat(repository.refused(2, "update", "-m", "Bad", text)).contains(message));
  }

  @Test
  void loadAndServiceReachAServerOnlyWhenAllowed() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          boolean isData = exchange.getRequestURI().getPath().endsWith(".ttl");
          exchange
              .getResponseHeaders()
              .add("Content-Type", isData ? "text/turtle" : "text/tab-separated-values");
          exchange.sendResponseHeaders(200, 0);
          exchange
              .getResponseBody()
              .write((isData ? "<urn:s> <urn:p> [] ." : "?o\n7\n").getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    try {
      String url = "http://localhost:" + server.getAddress().getPort();
      Workspace repository =
          Workspace.init(folder, "patches").write("local.txt", "<urn:s> <urn:p> <urn:o> .");
      repository.ok(
          "update",
          "-m",
          "Load",
          "--allow-remote",
          "LOAD <"
              + url
              + "/a.ttl> INTO GRAPH <urn:g> ; LOAD <"
              + folder.resolve("local.txt").toUri()
              + ">");
      repository.holds("<urn:s> <urn:p> <urn:o> . <urn:g> { <urn:s> <urn:p> [] }");
      String query = "SELECT ?o { SERVICE <" + url + "/sparql> { ?s ?p ?o } }";
      assertThat(repository.refused(2, "query", query)).contains("--allow-remote");
      assertThat(repository.ok("query", "--allow-remote", "--format", "tsv", query))
          .isEqualTo("?o\n7\n");
    } finally {
      server.stop(0);
    }
  }
}
