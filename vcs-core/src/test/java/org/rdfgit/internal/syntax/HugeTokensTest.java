package org.rdfgit.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.TestRepository;

/** An error quotes only the start of a huge token, and still says what is wrong with it. */
class HugeTokensTest {
  private static final String WORDS = "start " + "word ".repeat(5000) + "end";
  private static final String NAME = "start" + "x".repeat(25_000) + "end";

  @TempDir Path folder;

  @Test
  void inFilesPatchesAndQueries() {
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES).edit("ex:a ex:p 1 .");
    Map<String, Consumer<TestRepository>> steps =
        Map.of(
            "Expected IRI", it -> it.load("ex:a \"" + WORDS + "\" ."),
            "for predicate", it -> it.load("ex:a \"start ] \\\" ' " + WORDS + "\" ."),
            "Undefined prefix", it -> it.load(NAME + ":a ex:p 1 ."),
            "is relative", it -> it.load("a.nq", '<' + NAME + "> <urn:p> <urn:o> ."),
            "Subject is a literal", it -> it.load("a.rdfp", "A \"" + WORDS + "\" <urn:p> 1 ."),
            "is not expected", it -> it.ask("ASK { ?s \"" + WORDS + "\" ?o }"));
    steps.forEach(
        (reason, step) ->
            assertThat(repository.attempt(step).orElseThrow().getMessage())
                .contains(reason, "start")
                .doesNotContainPattern("[ x]end")
                .hasSizeLessThan(800));
  }
}
