package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.Fuzzing;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Whatever parses can be edited: one statement goes, another comes, and the rest stays. */
@Tag(Tags.SLOW)
public final class EditFuzzTest {
  private static Path place;

  @Test
  void noInputGivesACrashOrAWrongResult(@TempDir Path folder) {
    Fuzzing.survives(
        getClass(),
        200,
        folder,
        "@prefix : <urn:> . # c\n:a a :B ; :p 1, \"\"\"x\"\"\"@en, [ :q ( 1 ) ] ; .\nGRAPH :g { :a :p :b ~ :r {| :q 2 |} }",
        "<urn:a> <urn:p> \"x\" <urn:g> .\n_:a <urn:p> <urn:b> . # c\n",
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='urn:'><A rdf:about='urn:a'><!-- c --><p xml:lang='en'>x</p><q rdf:parseType='Collection'><B/></q></A></rdf:RDF>");
  }

  public static void fuzzerInitialize(String[] args) {
    place = Path.of(args[0]);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    String name = text.startsWith("<rdf") ? "a.rdf" : text.startsWith("<") ? "a.nq" : "a.trig";

    TestRepository own = TestRepository.init(place, FILES).write(name, text);
    try {
      if (!Fuzzing.accepts(() -> own.commitPaths("Add", name))) {
        return;
      }
      List<String> before = own.export().lines().toList();
      String gone = before.stream().filter(line -> !line.contains("_:")).findFirst().orElse("");
      String added = "<urn:fuzz:s> <urn:fuzz:p> \"new\" .";
      own.load("a.rdfp", (gone.isEmpty() ? "" : "D " + gone) + "\nA " + added);
      assertThat(own.export().lines())
          .containsExactlyInAnyOrderElementsOf(
              Stream.concat(before.stream().filter(line -> !line.equals(gone)), Stream.of(added))
                  .toList());
    } finally {
      Uncheck.run(() -> FileUtils.deleteDirectory(own.path("").toFile()));
    }
  }
}
