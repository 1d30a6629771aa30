package org.rdfgit.internal.cli.twin;

import java.util.ArrayList;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.IntStream;
import java.util.stream.Collectors;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/**
 * Runs the same steps through Git and through rdfgit, in twin repositories, and compares them after
 * each. {@code -Dtwin.seeds=N} tries more sequences under each set-up.
 */
@Execution(ExecutionMode.CONCURRENT)
@DisabledOnOs(OS.WINDOWS)
class DifferentialTest {
  private static final int STEPS = 25;
  private static final String PATH = requireNonNull(System.getenv("PATH"));
  private static final String NEW_GIT = System.getProperty("new.git", "");

  @TempDir Path folder;

  static Stream<Arguments> sequences() {
    return Setup.ALL.stream()
        .flatMap(
            setup ->
                IntStream.range(0, Integer.getInteger("twin.seeds", 1))
                    .mapToObj(seed -> Arguments.of(setup, setup.name().hashCode() % 1000 + 1000 * seed)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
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
    Twin git = new Twin(folder.resolve("git"), setup, path);
    Twin ours = new Twin(folder.resolve("rdfgit"), setup, path);
    String ourPath = hasGit ? path : folder.resolve("nothing").toString();
    Steps steps = new Steps(seed);
    StringBuilder story = new StringBuilder(setup + ", seed " + seed + ":");
    List<String> expected = git.describe(false);
    for (int number = 1; number <= STEPS; number++) {
      String step = steps.next(stopped(expected));
      story.append("\n  ").append(step);
      git.startStep(number);
      ours.startStep(number);
      if (step.startsWith("!")) {
        git.shell(Steps.FUNCTIONS + step.substring(1));
        ours.shell(Steps.FUNCTIONS + step.substring(1));
        continue;
      }
      Programs.Result result = ours.rdfgit(step, ourPath);
      String said = "\nrdfgit: " + result;
      if (!hasGit && result.err().contains("needs an installed git")) {
        story.append(" (refused)");
        assertThat(setup.refusal()).as(story + said).isNotEmpty();
        assertThat(result.err()).as(story + said).containsPattern("(?i)" + setup.refusal());
        if (step.equals("pull") && KeptDifferences.succeeded(ours.rdfgit("fetch", ourPath))) {
          git.shell("git fetch");
        }
      } else {
        Programs.Result model = git.shell(KeptDifferences.forGit(step));
        if (KeptDifferences.succeeded(result) && model.err().contains("would be overwritten")) {
          git.shell(KeptDifferences.clearFilesThatStay(model.err(), folder.resolve("rdfgit/work")));
          model = git.shell(KeptDifferences.forGit(step));
        }
        said += "\ngit: " + model;
        assertThat(KeptDifferences.succeeded(result))
            .as(story + said)
            .isEqualTo(KeptDifferences.succeeded(model));
        if (step.startsWith("status")) {
          assertThat(result.out()).as(story + said).isEqualTo(model.out());
        }
      }
      boolean withRemote = step.startsWith("push");
      expected = git.describe(withRemote);
      List<String> actual = ours.describe(withRemote);
      assertThat(only("git", expected, actual) + only("rdfgit", actual, expected))
          .as(story + said)
          .isEmpty();
    }
  }

  private static String only(String who, List<String> lines, List<String> others) {
    List<String> rest = new ArrayList<>(lines);
    others.forEach(rest::remove);
    return rest.stream().map(line -> "\nonly " + who + ": " + line).collect(Collectors.joining());
  }

  private static Optional<String> stopped(List<String> description) {
    return description.stream()
        .filter(line -> line.startsWith("state "))
        .map(line -> line.split(" ", -1)[1])
        .findFirst();
  }
}
