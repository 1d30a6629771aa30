package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rdfgit.DatasetLayout.FILES;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TextEncoding;

/** The files beside the data: queries, shapes and the config. */
@Tag(Tags.JDK)
class InputFilesTest {
  @TempDir Path folder;

  private static final String STATEMENT = "<urn:s> <urn:p> \"thé\" .\n";
  private static final String XML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:">
      <rdf:Description rdf:about="urn:s"><p>thé</p></rdf:Description></rdf:RDF>
      """;

  @ParameterizedTest
  @EnumSource
  @Tag(Tags.SLOW)
  void soDoPatchesQueriesShapesAndTheConfig(TextEncoding saved) {
    Workspace repository = Workspace.init(folder, FILES);
    Map.of(
            ".rdfgit/config",
                "# Teas\n[dataset]\n\tinclude = a.nt\n[check]\n\tshapes = shapes.ttl\n\tquery = long.rq\n",
            "shapes.ttl",
                "# Teas\n@prefix sh: <http://www.w3.org/ns/shacl#> .\n[] sh:targetNode <urn:s> ;\n sh:path <urn:p> ; sh:maxCount 1 .\n",
            "long.rq", "# Teas\nASK { ?s ?p 'thé vert' }\n",
            "a.nt", "",
            "a.rdfp", "# Teas\nTX .\nA " + STATEMENT + "TC .\n",
            "a.rq", "# Teas\nASK {\n?s ?p 'thé' }\n")
        .forEach((name, text) -> repository.write(name, saved.encode(text)));
    repository.ok("commit", "-m", "Add", ".");
    repository.ok("import", "a.rdfp");
    assertThat(repository.ok("export")).isEqualTo(STATEMENT);
    assertThat(repository.ok("query", "-f", "a.rq")).isEqualTo("true\n");
    assertThat(
            repository.refused(
                1, "update", "-m", "More", "INSERT DATA { <urn:s> <urn:p> 'thé vert' }"))
        .contains("MaxCount", "long.rq");
  }

  @Test
  void nothingIsFetched() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      String url = "http://localhost:" + server.getLocalPort() + "/a";
      Workspace repository =
          Workspace.init(folder, FILES)
              .commit("a.ttl", "<urn:s> <http://www.w3.org/2002/07/owl#imports> <" + url + "> .")
              .commit(
                  "b.rdf",
                  XML.replace(
                          "?>",
                          "?><!DOCTYPE rdf:RDF SYSTEM '%s' [<!ENTITY e SYSTEM '%<s'>]>"
                              .formatted(url))
                      .replace("thé", "&e;"));
      assertThat(
              repository
                  .write("c.jsonld", "{\"@context\": \"" + url + "\"}")
                  .refused(2, "import", "c.jsonld"))
          .contains("the JSON-LD context <" + url + "> is not a file of the tree");
      repository.ok("check", "--at", "HEAD");
      server.setSoTimeout(1);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void aQueryInLatin1IsRefused() {
    assertThat(
            Workspace.init(folder, FILES)
                .load("")
                .write("b.rq", "\n# thé\n".getBytes(ISO_8859_1))
                .refused(2, "query", "-f", "b.rq"))
        .contains("b.rq:2:5: this is not UTF-8 text (byte 0xE9)");
  }
}
