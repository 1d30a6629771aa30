package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.testing.Tags;

/** Repositories that format 1 wrote. Neither they nor their answers may ever be changed. */
@Tag(Tags.JDK)
class FormatOneTest {
  private static final Path FROZEN = Path.of("src/test/resources/format-1").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"files", "patches"})
  void itOpensAnswersAndTakesCommits(String name) throws IOException {
    Workspace repository = FrozenRepository.cloneAndAsk(FROZEN, name, folder);
    String before = repository.ok("export");
    repository.ok("update", "-m", "Add", "INSERT DATA { <urn:later> <urn:p> [] }");
    repository.ok("revert", "HEAD");
    assertThat(repository.ok("export")).isEqualTo(before);
    repository.ok("fsck");
  }

  @TestFactory
  Stream<DynamicTest> blankNodesKeepTheirLabels() throws IOException {
    Workspace repository = Workspace.init(folder, PATCHES);
    return Stream.of(Files.readString(FROZEN.resolve("labels.txt")).split("(?m)^# ", -1))
        .skip(1)
        .map(
            vector ->
                DynamicTest.dynamicTest(
                    vector.lines().findFirst().orElseThrow(),
                    () -> {
                      String[] parts = vector.split("(?m)^=\n", -1);
                      assertThat(
                              repository
                                  .load("a.trig", "@prefix : <urn:> . #" + parts[0])
                                  .ok("export"))
                          .isEqualTo(parts[1]);
                    }));
  }
}
