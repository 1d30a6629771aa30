package org.rdfgit.internal.cli.twin;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.testing.Tags;

/**
 * Runs the same steps through Git and through rdfgit, in twin repositories, and compares them after
 * each. {@code -Dtwin.seeds=N} tries more sequences under each set-up.
 */
@Execution(ExecutionMode.CONCURRENT)
@DisabledOnOs(OS.WINDOWS)
class DifferentialTest {
  private static final int STEPS = 25;
  private static final String PATH = Comparison.PATH;
  private static final String NEW_GIT = System.getProperty("new.git", "");

  @TempDir Path folder;

  static Stream<Arguments> sequences() {
    return Setup.ALL.stream()
        .flatMap(
            setup ->
                IntStream.range(0, Integer.getInteger("twin.seeds", 1))
                    .mapToObj(
                        seed -> Arguments.of(setup, setup.name().hashCode() % 1000 + 1000 * seed)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  @Tag(Tags.SLOW)
  void aPlainRepositoryEndsAsUnderGit(int seed) throws IOException {
    compare(Setup.PLAIN, seed, PATH, true);
  }

  @Tag(Tags.SLOW)
  @ParameterizedTest
  @MethodSource("sequences")
  void withTheGitOnThePath(Setup setup, int seed) throws IOException {
    assumeTrue(!setup.needsCurrentGit());
    compare(setup, seed, PATH, true);
  }

  @Tag(Tags.SLOW)
  @ParameterizedTest
  @MethodSource("sequences")
  void withACurrentGit(Setup setup, int seed) throws IOException {
    compare(setup, seed + 1, currentPath(), true);
  }

  @Tag(Tags.SLOW)
  @ParameterizedTest
  @MethodSource("sequences")
  void withoutGitAStepIsTheSameOrRefused(Setup setup, int seed) throws IOException {
    compare(setup, seed + 2, setup.needsCurrentGit() ? currentPath() : PATH, false);
  }

  private static String currentPath() {
    assumeTrue(!NEW_GIT.isEmpty(), "-Dnew.git names a current Git");
    return Path.of(NEW_GIT).toAbsolutePath().getParent() + File.pathSeparator + PATH;
  }

  private void compare(Setup setup, int seed, String path, boolean hasGit) throws IOException {
    Comparison twins = new Comparison(folder, setup, path, hasGit);
    Steps steps = new Steps(seed);
    for (int number = 0; number < STEPS && !twins.hasParted(); number++) {
      twins.step(steps.next(twins.stopped()));
    }
  }
}
