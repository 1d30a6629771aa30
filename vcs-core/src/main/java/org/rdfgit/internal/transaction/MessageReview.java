package org.rdfgit.internal.transaction;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.MessageCleanup;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.syntax.TextFiles;

/** Passes a message through the user's hooks and editor, in Git's order. */
final class MessageReview {
  private static final String PREPARE = "prepare-commit-msg";
  private static final String APPROVE = "commit-msg";

  private MessageReview() {}

  /**
   * Returns the message to store.
   *
   * @param variables what the hooks are told
   */
  static String run(
      Repository git,
      UserHooks hooks,
      CommitKind kind,
      NewCommit commit,
      Map<String, String> variables)
      throws IOException {
    boolean approving = kind.runsCommitHooks() && hooks.has(APPROVE);
    if (!approving && commit.editor().isEmpty() && !hooks.has(PREPARE)) {
      return commit.message();
    }
    MessageCleanup cleanup = new MessageCleanup(git);
    Path file = git.getDirectory().toPath().resolve(Constants.COMMIT_EDITMSG);
    Files.writeString(
        file,
        commit.message()
            + (commit.editor().isPresent() ? cleanup.instructions(commit.message()) : ""));
    hooks.require(
        PREPARE,
        variables,
        Stream.concat(Stream.of(file.toString()), commit.origin().stream()).toList());
    commit.editor().ifPresent(editor -> editor.accept(file));
    if (approving) {
      hooks.require(APPROVE, variables, List.of(file.toString()));
    }
    String text = TextFiles.read(file, file.toString());
    if (commit.editor().isEmpty()) {
      return text.equals(commit.message()) ? text : cleanup.apply(text);
    }
    String message = cleanup.applyToEdited(text, commit.message());
    if (commit.origin().equals(List.of("template"))
        && commit
            .message()
            .lines()
            .map(String::strip)
            .toList()
            .containsAll(message.lines().map(String::strip).toList())) {
      throw Errors.of(ErrorCode.EMPTY_MESSAGE, "the message is only the template", "Give one.");
    }
    return message;
  }
}
