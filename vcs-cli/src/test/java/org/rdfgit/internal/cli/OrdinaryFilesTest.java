package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfReader;

/** Files as editors, Windows and downloads leave them. */
class OrdinaryFilesTest {
  private static final String STATEMENT = "<urn:s> <urn:p> \"thé\" .\n";
  private static final String XML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:">
      <rdf:Description rdf:about="urn:s"><p>thé</p></rdf:Description></rdf:RDF>
      """;
  private static final Map<String, String> DATA =
      Map.of(
          "ttl", "# Tea\n@prefix : <urn:> .\n:s :p 'thé' . # end\n",
          "nt", "# Tea\n" + STATEMENT,
          "rdf", XML,
          "owl", "@prefix : <urn:> .\n:s :p 'thé' .\n",
          "jsonld", "{\n\"@id\": \"urn:s\",\n\"urn:p\": \"thé\"}\n");

  @TempDir Path folder;

  enum Saved {
    WITH_MARK(text -> ('\uFEFF' + text).getBytes(UTF_8)),
    UTF_16LE(text -> ('\uFEFF' + text).getBytes(StandardCharsets.UTF_16LE)),
    UTF_16BE(text -> ('\uFEFF' + text).getBytes(StandardCharsets.UTF_16BE)),
    UTF_16_UNMARKED(text -> text.getBytes(StandardCharsets.UTF_16LE)),
    CRLF(text -> text.replace("\n", "\r\n").getBytes(UTF_8)),
    CR(text -> text.replace("\n", "\r").getBytes(UTF_8)),
    NO_FINAL_NEWLINE(text -> text.strip().getBytes(UTF_8));

    @SuppressWarnings("ImmutableEnumChecker")
    final Function<String, byte[]> bytes;

    Saved(Function<String, byte[]> bytes) {
      this.bytes = bytes;
    }
  }

  private static void save(Workspace repository, String name, byte[] bytes) {
    repository.write(name, "");
    Uncheck.run(() -> Files.write(repository.path(name), bytes));
  }

  @ParameterizedTest
  @EnumSource
  void dataReadsAsTheCleanFileDoesAndCanBeEdited(Saved saved) {
    DATA.forEach(
        (extension, text) -> {
          Workspace repository = Workspace.init(folder.resolve(extension), "files");
          save(
              repository,
              "my teas/a." + extension.toUpperCase(Locale.ROOT),
              saved.bytes.apply(text));
          repository.ok("commit", "-m", "Add", ".");
          assertThat(repository.ok("export")).as(extension).isEqualTo(STATEMENT);
          repository.ok(
              "update",
              "-m",
              "Edit",
              "DELETE WHERE { ?s ?p ?o }; INSERT DATA { <urn:s> <urn:p> '茶' }");
          repository.holds("<urn:s> <urn:p> '茶' .");
        });
  }

  @ParameterizedTest
  @EnumSource
  void soDoPatchesQueriesShapesAndTheConfig(Saved saved) {
    Workspace repository = Workspace.init(folder, "files");
    Map.of(
            ".rdfgit/config",
                "# Teas\n[dataset]\n\tinclude = a.nt\n[check]\n\tshapes = shapes.ttl\n\tquery = long.rq\n",
            "shapes.ttl",
                "# Teas\n@prefix sh: <http://www.w3.org/ns/shacl#> .\n[] sh:targetNode <urn:s> ;\n sh:path <urn:p> ; sh:maxCount 1 .\n",
            "long.rq", "# Teas\nASK { ?s ?p 'thé vert' }\n",
            "a.nt", "",
            "a.rdfp", "# Teas\nTX .\nA " + STATEMENT + "TC .\n",
            "a.rq", "# Teas\nASK {\n?s ?p 'thé' }\n")
        .forEach((name, text) -> save(repository, name, saved.bytes.apply(text)));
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
  void latin1IsReadWhereXmlDeclaresItAndRefusedElsewhere() {
    Workspace repository = Workspace.init(folder, "files");
    save(repository, "a.rdf", XML.replace("UTF-8", "ISO-8859-1").getBytes(ISO_8859_1));
    repository.ok("commit", "-m", "Add", "a.rdf");
    assertThat(repository.ok("export")).isEqualTo(STATEMENT);
    Map.of(
            "b.ttl",
            "import b.ttl",
            "b.rdfp",
            "import b.rdfp",
            "b.rq",
            "query -f b.rq",
            ".rdfgit/config",
            "commit -a -m Edit")
        .forEach(
            (name, command) -> {
              save(repository, name, "\n# thé\n".getBytes(ISO_8859_1));
              assertThat(repository.refused(2, command.split(" ")))
                  .contains(name + ":2:5: this is not UTF-8 text (byte 0xE9)");
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a.rdfp   | <!DOCTYPE html><html>                              | this is an HTML page
      a.jsonld | <html><body>Not found                              | this is an HTML page
      a.nt     | version https://git-lfs.github.com/spec/v1         | this is a Git LFS pointer
      a.rdfp   | version https://git-lfs.github.com/spec/v1         | this is a Git LFS pointer
      a.ttl    | <urn:s> <urn:p> 1 ; <urn:q> 12                     | a.ttl:1:
      a.nt     | <urn:s> <urn:p> "cut of                            | a.nt:1:
      a.rdfp   | TX . A <urn:s> <urn:p> 1 .                         | the patch may be cut off
      a.owl    | <Ontology xmlns="http://www.w3.org/2002/07/owl#"/> | this is OWL/XML
      a.owl    | Prefix: ex: <urn:>                                 | this is OWL Manchester syntax
      pom.xml  | <project xmlns="urn:maven"><a/></project>          | this is XML with the root <project>
      """)
  void whatIsNoRdfIsNamed(String name, String text, String message) {
    assertThat(Workspace.init(folder, "patches").write(name, text).refused(2, "import", name))
        .contains(message);
  }

  @Test
  void compressionIsToldByContentAndACutIsNoticed() throws IOException {
    Workspace repository = Workspace.init(folder, "patches").load("a.nt", STATEMENT);
    repository.ok("export", "-o", "a.nt.gz");
    byte[] gzip = Files.readAllBytes(repository.path("a.nt.gz"));
    for (String name : List.of("download", "b.ttl", "b.owl.bz2")) {
      save(repository, name, gzip);
      assertThat(repository.ok("import", name)).contains("the graph is unchanged");
    }
    save(repository, "c.nt.gz", Arrays.copyOf(gzip, gzip.length - 3));
    assertThat(repository.refused(2, "import", "c.nt.gz")).contains("damaged or cut off");
    save(repository, "d.nt.xz", HexFormat.of().parseHex("fd377a585a000004"));
    assertThat(repository.refused(2, "import", "d.nt.xz")).contains("xz-compressed");
  }

  @Test
  void otherProjectFilesAreNoData() {
    Workspace repository =
        Workspace.init(folder, "files")
            .write("package.json", "{\"name\": \"teas\"}")
            .write("pom.xml", "<project/>")
            .write("empty.ttl", "")
            .write("empty.rdf", "")
            .write("a.nt", STATEMENT);
    assertThat(repository.run("commit", "-m", "Add", ".").err()).isEmpty();
    assertThat(repository.ok("export")).isEqualTo(STATEMENT);
  }

  @BothLayouts
  void odditiesAreKeptAndCountedOnce(String layout) {
    String odd =
        """
        <urn:s> <urn:p> "many"^^<http://www.w3.org/2001/XMLSchema#integer> .
        <urn:s> <urn:p> "soon"^^<http://www.w3.org/2001/XMLSchema#date> .
        <urn:s> <urn:p> <http://example.org/100%> .
        """;
    Workspace repository = Workspace.init(folder, layout).write("a.nt", odd + STATEMENT.repeat(3));
    Workspace.Result result =
        layout.equals("files")
            ? repository.run("commit", "-m", "Add", "a.nt")
            : repository.run("import", "a.nt");
    assertThat(result.err().lines()).hasSize(3);
    assertThat(result.err())
        .contains(
            "2 statements have a literal that is not valid",
            "1 statement has an IRI with a stray %",
            "2 lines repeat");
    assertThat(repository.ok("export").lines())
        .containsExactlyInAnyOrderElementsOf((odd + STATEMENT).lines().toList());
  }

  @Test
  void nothingIsFetched() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      String url = "http://localhost:" + server.getLocalPort() + "/a";
      Workspace repository =
          Workspace.init(folder, "files")
              .commit("a.ttl", "<urn:s> <http://www.w3.org/2002/07/owl#imports> <" + url + "> .")
              .commit(
                  "b.rdf",
                  XML.replace(
                          "?>",
                          "?><!DOCTYPE rdf:RDF SYSTEM '%s' [<!ENTITY e SYSTEM '%<s'>]>"
                              .formatted(url))
                      .replace("thé", "&e;"));
      repository
          .write("c.jsonld", "{\"@context\": \"" + url + "\"}")
          .refused(2, "import", "c.jsonld");
      repository.ok("check", "--at", "HEAD");
      server.setSoTimeout(1);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void aDownloadCutAnywhereIsReadOrRefused() {
    Map<String, String> texts = new HashMap<>(DATA);
    texts.put(
        "trig",
        "@prefix : <urn:> . :g { :a :p '1'^^:t, \"\"\"\\u00e9\"\"\"@en--ltr, -1.5e3, [ :q\\.x%41 ( _:b ) ] ~ :r {| :q <<( :a :b <urn:\\U00000041> )>> |} }");
    texts.forEach(
        (extension, text) ->
            IntStream.range(0, text.length())
                .forEach(
                    length -> {
                      Document cut =
                          new Document(
                              "a." + extension,
                              () ->
                                  new ByteArrayInputStream(
                                      text.substring(0, length).getBytes(UTF_8)));
                      Throwable failure =
                          org.assertj.core.api.Assertions.catchThrowable(
                              () ->
                                  RdfReader.read(
                                      cut, "urn:base", Contexts.NONE, 0, statement -> {}));
                      assertThat(
                              failure == null
                                  || (failure instanceof RdfGitException known
                                      && known.kind() == RdfGitException.Kind.BAD_INPUT))
                          .as("%s at %d: %s", extension, length, failure)
                          .isTrue();
                    }));
  }
}
