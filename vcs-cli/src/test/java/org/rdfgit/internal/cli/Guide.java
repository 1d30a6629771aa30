package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.internal.testing.Programs;

/** Runs the {@code console} blocks of a page of the docs, and compares what they print. */
final class Guide {
  private static final Pattern STEP =
      Pattern.compile("(?m)^\\$ ((?:[^'\\n]|'[^']*')*)\\n((?:(?!\\$ |```).*\\n)*)");
  private static final Pattern OWN_COMMAND =
      Pattern.compile("(?s)(?:echo (\\w+) \\| )?rdfgit (.*)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  private Guide() {}

  /** Returns how many commands were run. */
  static int follow(String page, Workspace workspace) throws IOException {
    List<MatchResult> steps =
        STEP.matcher(Files.readString(Path.of("..", "docs", "guides", page))).results().toList();
    for (MatchResult step : steps) {
      String command = step.group(1);
      Matcher own = OWN_COMMAND.matcher(command);
      Programs.Result result =
          own.matches()
              ? workspace.pipe(
                  Objects.requireNonNullElse(own.group(1), ""),
                  WORD.matcher(own.group(2))
                      .results()
                      .map(word -> Objects.requireNonNullElse(word.group(1), word.group(2)))
                      .toArray(String[]::new))
              : workspace.execute("sh", "-c", command);
      assertThat(Workspace.withoutIds(result.out() + result.err()))
          .as(command)
          .isEqualTo(Workspace.withoutIds(step.group(2)));
    }
    return steps.size();
  }
}
