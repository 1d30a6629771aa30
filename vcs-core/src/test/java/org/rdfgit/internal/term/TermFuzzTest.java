package org.rdfgit.internal.term;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Version;
import org.rdfgit.internal.testing.Fuzzing;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Whatever is read as a term is read the same from its canonical text. */
@Tag(Tags.SLOW)
public final class TermFuzzTest {
  private static Version version;

  @Test
  void noInputGivesACrashOrAWrongResult(@TempDir Path folder) {
    Fuzzing.survives(
        getClass(),
        20_000,
        folder,
        "rdf:type",
        "<urn:a>",
        "\"a\\n\"@en--ltr",
        "'1'^^xsd:int",
        "<<( _:a <urn:p> 1.5e3 )>>",
        "https://example.org/a");
  }

  public static void fuzzerInitialize(String[] args) {
    version = TestRepository.init(Path.of(args[0]), PATCHES).load("a.nt", "").open().at("HEAD");
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Fuzzing.accepts(
        () -> {
          Node node = version.term(new String(input, UTF_8));
          if (node.isConcrete()) {
            assertThat(version.term(Nodes.encode(node))).isEqualTo(node);
          }
        });
  }
}
