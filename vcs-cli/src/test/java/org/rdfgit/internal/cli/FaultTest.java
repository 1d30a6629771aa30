package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** Fails the Nth write, rename or flush of each kind of write, for every third N by default. */
@EnabledOnOs(OS.LINUX)
@Tag(Tags.SLOW)
class FaultTest {
  @TempDir static Path folder;
  private static Workspace shell;

  @BeforeAll
  static void buildTheLibrary() {
    shell = new Workspace(folder);
    assumeTrue(shell.execute("sh", "-c", "command -v cc").code() == 0, "this needs a C compiler");
    Programs.succeeded(
        shell.execute(
            "cc",
            "-shared",
            "-fPIC",
            "-o",
            "faults.so",
            Path.of("src/test/resources/faults.c").toAbsolutePath().toString(),
            "-ldl"));
    shell.variables.put("LD_PRELOAD", folder.resolve("faults.so").toString());
  }

  @ParameterizedTest
  @FieldSource("org.rdfgit.internal.cli.WriteScenario#NAMES")
  void aWriteThatFailsLeavesTheOldOrTheNewCommit(String scenario) throws IOException {
    String counts = sweep(scenario, System.getProperty("faults", "f"));
    assertThat(counts).contains(" faults");
    System.out.print(counts);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pull", "commit-by-git", "merge-by-git"})
  void aGitThatCannotWriteLeavesTheOldOrTheNewCommit(String scenario) throws IOException {
    String counts = sweep(scenario, "g");
    assertThat(counts).contains(" faults");
    System.out.print(counts);
  }

  @Test
  void aReadOnlyRepositoryAnswersAndRefusesWrites() throws IOException {
    assertThat(sweep("read-only", "")).isEmpty();
  }

  private static String sweep(String scenario, String modes) throws IOException {
    return Programs.succeeded(
        shell.execute(
            Programs.java(
                FaultSweep.class,
                List.of(),
                folder.toRealPath().resolve(scenario + modes).toString(),
                scenario,
                modes,
                modes.equals("g") ? "1" : System.getProperty("faults.step", "3"))));
  }
}
