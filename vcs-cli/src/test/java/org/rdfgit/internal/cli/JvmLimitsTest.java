package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** What the program says when the JVM lacks heap, stack or options. */
class JvmLimitsTest {
  @TempDir Path folder;

  @Test
  @Tag(Tags.SLOW)
  void runningOutOfMemoryMovesNothing() {
    Workspace repository = Workspace.init(folder, PATCHES).load("ex:a ex:p 0 .");
    repository.write(
        "big.jsonld",
        IntStream.range(0, 300_000)
            .mapToObj(i -> "{\"@id\":\"urn:s" + i + "\",\"urn:p\":" + i + "}")
            .collect(Collectors.joining(",", "[", "]")));
    String before = repository.state();
    Programs.Result result =
        repository.execute(Programs.java(Main.class, List.of("-Xmx48m"), "import", "big.jsonld"));
    assertThat(result.code()).as(result.err()).isEqualTo(3);
    assertThat(result.err()).contains("out of memory", "-Xmx");
    assertThat(repository.state()).isEqualTo(before);
    repository.load("ex:a ex:p 1 .").ok("fsck");
  }

  @Test
  @Tag(Tags.SLOW)
  void withoutTheOpensFlagsItNamesThem() {
    Workspace repository = Workspace.init(folder, PATCHES).load("ex:a ex:p 0 .");
    Programs.Result result =
        repository.execute(
            Stream.of(Programs.java(Main.class, List.of(), "export"))
                .filter(word -> !word.startsWith("--add-opens"))
                .toArray(String[]::new));
    assertThat(result.code()).isEqualTo(3);
    assertThat(result.err()).contains("--add-opens=java.base/java.nio=ALL-UNNAMED");
  }

  @Test
  void aDeepQueryIsRefused() {
    Workspace repository = Workspace.init(folder, PATCHES).load("ex:a ex:p 1 .");
    assertThat(repository.refused(2, "query", "ASK " + "{".repeat(100_000) + "}".repeat(100_000)))
        .contains("nested too deeply");
  }

  @ParameterizedTest
  @CsvSource({"'[ <urn:p> ', ' ]'", "'<<( <urn:s> <urn:p> ', ' )>>'"})
  void theDeepestDataIsShown(String open, String close) throws Exception {
    FutureTask<String> shown =
        new FutureTask<>(
            () ->
                Workspace.init(folder, PATCHES)
                    .load("<urn:s> <urn:p> " + open.repeat(1000) + "1" + close.repeat(1000) + " .")
                    .ok("show"));
    // The stack that the launcher gives.
    new Thread(null, shown, "deep", 8 << 20).start();
    assertThat(shown.get()).contains("+ <urn:s>", " added, 0 removed");
  }
}
