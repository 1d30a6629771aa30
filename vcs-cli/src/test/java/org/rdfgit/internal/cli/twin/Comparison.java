package org.rdfgit.internal.cli.twin;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rdfgit.internal.testing.Programs;

/** Does each step through Git in one twin and through rdfgit in the other, and compares them. */
final class Comparison {
  static final String PATH = requireNonNull(System.getenv("PATH"));

  private final Path folder;
  private final Setup setup;
  private final boolean hasGit;
  private final String ourPath;
  private final Twin git;
  private final Twin ours;
  private final StringBuilder story;
  private List<String> expected = List.of();
  private int number;
  private boolean parted;

  /**
   * Makes the twins.
   *
   * @param path where {@code git} is looked for
   * @param hasGit whether rdfgit gets that path too, or an empty one
   */
  Comparison(Path folder, Setup setup, String path, boolean hasGit) throws IOException {
    this.folder = folder;
    this.setup = setup;
    this.hasGit = hasGit;
    ourPath = hasGit ? path : folder.resolve("nothing").toString();
    git = new Twin(folder.resolve("git"), setup, path);
    ours = new Twin(folder.resolve("rdfgit"), setup, path);
    story = new StringBuilder(setup + ":");
  }

  /** Tells whether a kept difference has left the twins unlike, so that no step can follow. */
  boolean hasParted() {
    return parted;
  }

  /** Returns the command that waits to be continued or aborted. */
  Optional<String> stopped() {
    return expected.stream()
        .filter(line -> line.startsWith("state "))
        .map(line -> line.split(" ", -1)[1])
        .findFirst();
  }

  /** Does a step as {@link Steps} writes it. */
  void step(String step) throws IOException {
    story.append("\n  ").append(step);
    git.startStep(++number);
    ours.startStep(number);
    if (step.startsWith("!")) {
      git.shell(Steps.FUNCTIONS + step.substring(1));
      ours.shell(Steps.FUNCTIONS + step.substring(1));
      return;
    }
    Programs.Result result = ours.rdfgit(step, ourPath);
    String report = story + "\nrdfgit: " + result;
    boolean mayPart = false;
    if (!hasGit && result.err().contains("needs an installed git")) {
      story.append(" (refused)");
      assertThat(setup.refusal()).as(report).isNotEmpty();
      assertThat(result.err()).as(report).containsPattern("(?i)" + setup.refusal());
      // A pull may have fetched before its merge was refused.
      if (step.equals("pull") && ours.rdfgit("fetch", ourPath).code() == 0) {
        git.shell("git fetch");
      }
    } else {
      Programs.Result model = throughGit(step, KeptDifferences.succeeded(result));
      report += "\ngit: " + model;
      assertThat(KeptDifferences.succeeded(result))
          .as(report)
          .isEqualTo(KeptDifferences.succeeded(model));
      if (step.startsWith("status")) {
        assertThat(result.out()).as(report).isEqualTo(model.out());
      }
      mayPart = KeptDifferences.rewroteFiles(model);
    }
    expected = git.describe(step.startsWith("push"));
    List<String> actual = ours.describe(step.startsWith("push"));
    List<String> differences = only("git", expected, actual);
    differences.addAll(only("rdfgit", actual, expected));
    parted =
        mayPart && differences.removeIf(line -> line.matches("(?s)only \\w+: (file|[1H?]) .*"));
    assertThat(String.join("\n", differences)).as(report).isEmpty();
  }

  private Programs.Result throughGit(String step, boolean oursSucceeded) {
    Programs.Result result = git.shell(KeptDifferences.forGit(step));
    if (!oursSucceeded || !result.err().contains("would be overwritten")) {
      return result;
    }
    git.shell(KeptDifferences.clearFilesThatStay(result.err(), folder.resolve("rdfgit/work")));
    return git.shell(KeptDifferences.forGit(step));
  }

  private static List<String> only(String who, List<String> lines, List<String> others) {
    List<String> rest = new ArrayList<>(lines);
    others.forEach(rest::remove);
    rest.replaceAll(line -> "only " + who + ": " + line);
    return rest;
  }
}
