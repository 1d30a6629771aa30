package org.rdfgit.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;

/** What update and query may reach. */
class UpdateCommandTest {
  @TempDir Path folder;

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
          Workspace.init(folder, PATCHES).write("local.txt", "<urn:s> <urn:p> <urn:o> .");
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
