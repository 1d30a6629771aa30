package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.testing.ImportProgram;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Past a limit the refusal is clear, and needs little time and heap. */
@Tag(Tags.SLOW)
class InputLimitsTest {
  @TempDir Path folder;

  private static final String RDF =
      "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='urn:'>";

  private static String nested(String name, int depth) {
    return switch (name) {
      case "a.ttl" ->
          "<urn:s> <urn:p> " + "[ <urn:p> ".repeat(depth) + "1" + " ]".repeat(depth) + " .";
      case "a.nt" ->
          "<urn:s> <urn:p> "
              + "<<( <urn:s> <urn:p> ".repeat(depth)
              + "<urn:o>"
              + " )>>".repeat(depth)
              + " .";
      case "a.rdfp" -> "A " + nested("a.nt", depth);
      case "a.jsonld" -> "{\"urn:p\":".repeat(depth) + "1" + "}".repeat(depth);
      default ->
          RDF
              + "<a>"
              + "<p rdf:parseType='Resource'>".repeat(depth - 2)
              + "</p>".repeat(depth - 2)
              + "</a></rdf:RDF>";
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.ttl", "a.nt", "a.rdfp", "a.jsonld", "a.rdf"})
  void nestingEndsAtAThousand(String name) throws Exception {
    TestRepository repository =
        TestRepository.init(folder, PATCHES).write(name, nested(name, 1001));
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.importFiles(name))
        .hasMessageFindingMatch(name + ":1:\\d+: this is nested more than 1,000 levels deep");
    FutureTask<Long> deepest =
        new FutureTask<>(
            () -> {
              repository.write(name, nested(name, 1000)).importFiles(name);
              repository.with(git -> assertThat(git.changesOf("HEAD").resources()).isNotEmpty());
              return repository.verify();
            });
    // The stack that the launcher gives.
    new Thread(null, deepest, "deep", 8 << 20).start();
    assertThat(deepest.get()).isOne();
  }

  @Test
  void aTermThatCouldNotBeReadIsNotWritten() {
    TestRepository repository =
        TestRepository.init(folder, PATCHES).load("ex:a ex:p '" + "a".repeat(9 << 20) + "' .");
    repository
        .refuses(
            ErrorCode.BAD_INPUT,
            it ->
                it.update(
                    "INSERT { ?s ?p ?long } WHERE { ?s ?p ?o BIND(CONCAT(?o, ?o, ?o, ?o) AS ?long) }"))
        .hasMessageContaining("longer than 32 MiB");
  }

  @Test
  void anEndlessLiteral() throws IOException {
    gzip("a.ttl.gz", "<urn:s> <urn:p> '", "a", 1000);
    assertThat(refusedUnderCaps("a.ttl.gz"))
        .contains("a.ttl.gz:1: a term or comment here is longer than 32 MiB");
  }

  @Test
  void aCompressionBomb() throws IOException {
    gzip("a.rdf.gz", RDF, "<!---->", 4000);
    assertThat(refusedUnderCaps("a.rdf.gz")).contains("more than 500 times its size");
  }

  @Test
  void anEntityBomb() throws IOException {
    String entities =
        IntStream.range(1, 12)
            .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("a.rdf"),
        "<!DOCTYPE rdf:RDF [<!ENTITY e0 'ha'>"
            + entities
            + "]>"
            + RDF
            + "<a><p>&e11;</p></a></rdf:RDF>");
    assertThat(refusedUnderCaps("a.rdf")).contains("its XML entities expand more than");
  }

  @Test
  void aClique() throws IOException {
    Files.write(
        folder.resolve("a.nt"),
        IntStream.range(0, 900)
            .mapToObj(i -> "_:n" + i / 30 + " <urn:p> _:n" + i % 30 + " .")
            .toList());
    assertThat(refusedUnderCaps("a.nt")).contains("a.nt", "blank nodes");
  }

  /** Writes a start, and then some megabytes of a filler, each as a member of its own. */
  private void gzip(String name, String start, String filler, int megabytes) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      out.write(member(start));
      byte[] member = member(filler.repeat((1 << 20) / filler.length()));
      for (int i = 0; i < megabytes; i++) {
        out.write(member);
      }
    }
  }

  private static byte[] member(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private String refusedUnderCaps(String name) {
    TestRepository repository = TestRepository.init(folder, PATCHES);
    Programs.Result result =
        repository.execute(
            Stream.concat(
                    Stream.of("timeout", "90"),
                    Stream.of(
                        Programs.java(
                            ImportProgram.class,
                            List.of("-Xmx256m", "-XX:TieredStopAtLevel=4"),
                            name)))
                .toArray(String[]::new));
    assertThat(result.code()).as(result.err()).isEqualTo(ImportProgram.BAD_INPUT);
    assertThat(repository.git("for-each-ref")).isEmpty();
    return result.err();
  }
}
