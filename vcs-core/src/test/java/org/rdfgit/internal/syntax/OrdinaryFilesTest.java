package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.Import;
import org.rdfgit.InitOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;
import org.rdfgit.internal.testing.TextEncoding;

/** Files as editors, Windows and downloads leave them. */
@Tag(Tags.JDK)
class OrdinaryFilesTest {
  @TempDir Path folder;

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

  @ParameterizedTest
  @EnumSource
  @Tag(Tags.SLOW)
  void dataReadsAsTheCleanFileDoesAndCanBeEdited(TextEncoding saved) {
    DATA.forEach(
        (extension, text) -> {
          TestRepository repository = TestRepository.init(folder.resolve(extension), FILES);
          repository.write("my teas/a." + extension.toUpperCase(Locale.ROOT), saved.encode(text));
          repository.commitPaths("Add", "");
          assertThat(repository.export()).as(extension).isEqualTo(STATEMENT);
          repository.update("DELETE WHERE { ?s ?p ?o }; INSERT DATA { <urn:s> <urn:p> '茶' }");
          repository.holds("<urn:s> <urn:p> '茶' .");
        });
  }

  @Test
  void latin1IsReadWhereXmlDeclaresItAndRefusedElsewhere() {
    TestRepository repository = TestRepository.init(folder, FILES);
    repository.write("a.rdf", XML.replace("UTF-8", "ISO-8859-1").getBytes(ISO_8859_1));
    repository.commitPaths("Add", "a.rdf");
    assertThat(repository.export()).isEqualTo(STATEMENT);
    Map.<String, Consumer<TestRepository>>of(
            "b.ttl",
            it -> it.importFiles("b.ttl"),
            "b.rdfp",
            it -> it.importFiles("b.rdfp"),
            ".rdfgit/config",
            it -> it.commitPaths("Edit", ".rdfgit/config"))
        .forEach(
            (name, step) -> {
              repository.write(name, "\n# thé\n".getBytes(ISO_8859_1));
              repository
                  .refuses(ErrorCode.BAD_INPUT, step)
                  .hasMessageContaining(name + ":2:5: this is not UTF-8 text (byte 0xE9)");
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
    TestRepository.init(folder, PATCHES)
        .write(name, text)
        .refuses(ErrorCode.BAD_INPUT, it -> it.importFiles(name))
        .hasMessageContaining(message);
  }

  @Test
  void compressionIsToldByContentAndACutIsNoticed() throws IOException {
    TestRepository repository = TestRepository.init(folder, PATCHES).load("a.nt", STATEMENT);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(STATEMENT.getBytes(UTF_8));
    }
    byte[] gzip = packed.toByteArray();
    for (String name : List.of("download", "b.ttl", "b.owl.bz2")) {
      repository.write(name, gzip);
      assertThat(repository.importFiles(name).lastChanges()).isEqualTo(Counts.NONE);
    }
    repository.write("c.nt.gz", Arrays.copyOf(gzip, gzip.length - 3));
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.importFiles("c.nt.gz"))
        .hasMessageContaining("damaged or cut off");
    repository.write("d.nt.xz", HexFormat.of().parseHex("fd377a585a000004"));
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.importFiles("d.nt.xz"))
        .hasMessageContaining("xz-compressed");
  }

  @Test
  void otherProjectFilesAreNoData() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .write("package.json", "{\"name\": \"teas\"}")
            .write("pom.xml", "<project/>")
            .write("empty.ttl", "")
            .write("empty.rdf", "")
            .write("a.nt", STATEMENT);
    assertThat(repository.commitPaths("Add", "").warnings()).isEmpty();
    assertThat(repository.export()).isEqualTo(STATEMENT);
  }

  @BothLayouts
  void odditiesAreKeptAndCountedOnce(DatasetLayout layout) {
    String odd =
        """
        <urn:s> <urn:p> "many"^^<http://www.w3.org/2001/XMLSchema#integer> .
        <urn:s> <urn:p> "soon"^^<http://www.w3.org/2001/XMLSchema#date> .
        <urn:s> <urn:p> <http://example.org/100%> .
        """;
    TestRepository repository =
        TestRepository.init(folder, layout).write("a.nt", odd + STATEMENT.repeat(3));
    List<String> warnings =
        (layout == FILES ? repository.commitPaths("Add", "a.nt") : repository.importFiles("a.nt"))
            .warnings();
    assertThat(warnings).hasSize(3);
    assertThat(String.join("\n", warnings))
        .contains(
            "2 statements have a literal that is not valid",
            "1 statement has an IRI with a stray %",
            "2 lines repeat");
    assertThat(repository.export().lines())
        .containsExactlyInAnyOrderElementsOf((odd + STATEMENT).lines().toList());
  }

  @Test
  @Tag(Tags.SLOW)
  void aDownloadCutAnywhereIsReadOrRefused() {
    Map<String, String> texts = new HashMap<>(DATA);
    texts.put(
        "trig",
        "@prefix : <urn:> . :g { :a :p '1'^^:t, \"\"\"\\u00e9\"\"\"@en--ltr, -1.5e3, [ :q\\.x%41 ( _:b ) ] ~ :r {| :q <<( :a :b <urn:\\U00000041> )>> |} }");
    try (RdfGit git =
        TestRepository.init(folder, new InitOptions().layout(PATCHES).bare(true)).open()) {
      texts.forEach(
          (extension, text) ->
              IntStream.range(0, text.length())
                  .forEach(
                      length -> {
                        Import cut =
                            new Import(
                                "a." + extension,
                                new ByteArrayInputStream(
                                    text.substring(0, length).getBytes(UTF_8)));
                        Throwable failure = catchThrowable(() -> git.importAll(List.of(cut)));
                        assertThat(
                                failure == null
                                    || (failure instanceof RdfGitException known
                                        && known.kind() == RdfGitException.Kind.BAD_INPUT))
                            .as("%s at %d: %s", extension, length, failure)
                            .isTrue();
                      }));
    }
  }
}
