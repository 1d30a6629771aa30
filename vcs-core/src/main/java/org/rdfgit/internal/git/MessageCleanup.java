package org.rdfgit.internal.git;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;

/** Tidies a message as {@code commit.cleanup} and {@code core.commentChar} say. */
public final class MessageCleanup {
  private static final String SCISSORS = " ------------------------ >8 ------------------------";

  private final Optional<String> mode;
  private final String comment;

  public MessageCleanup(Repository git) {
    GitConfig config = GitSetup.of(git).config();
    mode = config.value("commit.cleanup").filter(value -> !value.equals("default"));
    comment =
        config
            .value("core.commentString", "core.commentChar")
            .filter(value -> !value.isEmpty())
            .orElse("#");
  }

  /**
   * Returns what starts a comment line in a message. Under {@code auto} no line of it starts so.
   */
  public String commentIn(String message) {
    return comment.equals("auto")
        ? Stream.of("#;@!$%^&|:".split("", 0))
            .filter(mark -> message.lines().noneMatch(line -> line.startsWith(mark)))
            .findFirst()
            .orElse("#")
        : comment;
  }

  /** Returns the lines that tell a user what to do in the editor, under a draft. */
  public String instructions(String draft) {
    String mark = commentIn(draft);
    return switch (mode.orElse("strip")) {
      case "strip" -> '\n' + mark + " Write the message above. An empty one stops the commit.\n";
      case "scissors" ->
          '\n' + mark + SCISSORS + '\n' + mark + " Write the message above this line.\n";
      default -> "";
    };
  }

  /** Returns a message as it is stored, and refuses an empty one. */
  public String apply(String text) {
    return mode.isEmpty()
        ? CommitMessages.clean(text)
        : apply(text, mode.get().replace("scissors", "whitespace"), commentIn(text));
  }

  /** Like {@link #apply(String)}, for what an editor has made of a draft. */
  public String applyToEdited(String text, String draft) {
    return apply(text, mode.orElse("strip"), commentIn(draft));
  }

  private static String apply(String text, String how, String mark) {
    Stream<String> lines =
        switch (how) {
          case "strip" -> text.lines().filter(line -> !line.startsWith(mark));
          case "scissors" -> text.lines().takeWhile(line -> !line.equals(mark + SCISSORS));
          case "whitespace", "verbatim" -> text.lines();
          default ->
              throw Errors.badInput(
                  "commit.cleanup is strip, whitespace, verbatim, scissors or default, not '"
                      + how
                      + "'");
        };
    String tidy =
        lines
            .map(String::stripTrailing)
            .collect(Collectors.joining("\n", "", "\n"))
            .replaceAll("\n{3,}", "\n\n")
            .replaceAll("^\n+|(?<=\n)\n\\z", "");
    CommitMessages.requireStorable(tidy);
    return !how.equals("verbatim") ? tidy : text.endsWith("\n") ? text : text + '\n';
  }
}
