package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Repositories that format 1 wrote. Neither they nor their answers may ever be changed. */
class FormatOneTest {
  private static final Path FROZEN = Path.of("src/test/resources/format-1").toAbsolutePath();

  @TempDir Path folder;

  @BothLayouts
  void itOpensAnswersAndTakesCommits(String layout) throws IOException {
    new Workspace(folder)
        .git("clone", "--branch", "main", FROZEN.resolve(layout + ".bundle").toString(), layout);
    Workspace repository = new Workspace(folder.resolve(layout));
    List<String> cases =
        List.of(Files.readString(FROZEN.resolve(layout + ".txt")).split("(?m)^\\$ rdfgit ", -1));
    assertThat(cases).hasSizeGreaterThan(8);
    for (String expected : cases.subList(1, cases.size())) {
      String command = expected.lines().findFirst().orElseThrow();
      assertThat(command + '\n' + repository.ok(command.split(" "))).isEqualTo(expected);
    }
    String before = repository.ok("export");
    repository.ok("update", "-m", "Add", "INSERT DATA { <urn:later> <urn:p> [] }");
    repository.ok("revert", "HEAD");
    assertThat(repository.ok("export")).isEqualTo(before);
    repository.ok("fsck");
  }

  @TestFactory
  Stream<DynamicTest> blankNodesKeepTheirLabels() throws IOException {
    Workspace repository = Workspace.init(folder, "patches");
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
