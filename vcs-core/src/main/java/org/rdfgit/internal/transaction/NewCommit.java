package org.rdfgit.internal.transaction;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jgit.lib.PersonIdent;
import org.rdfgit.internal.git.Identities;

/**
 * All of a commit but its tree and parents, checked before any work is done.
 *
 * @param origin where the message comes from, as the hook {@code prepare-commit-msg} is told
 * @param editor lets the user edit the message, which is only a draft until then
 */
public record NewCommit(
    PersonIdent author,
    PersonIdent committer,
    String message,
    List<String> origin,
    Optional<Consumer<Path>> editor) {
  /** Returns this commit with the author's date as the committer's too. */
  public NewCommit withAuthorDate() {
    return new NewCommit(
        author,
        new PersonIdent(committer, author.getWhenAsInstant(), author.getZoneId()),
        message,
        origin,
        editor);
  }

  /** Returns this commit with a message that is taken as it is. */
  public NewCommit withMessage(String text) {
    return new NewCommit(author, committer, text, origin, editor);
  }

  public NewCommit withOrigin(List<String> words, Optional<Consumer<Path>> program) {
    return new NewCommit(author, committer, message, words, program);
  }

  /** Returns what tells a hook or the installed {@code git} of the two people. */
  Map<String, String> variables() {
    Map<String, String> variables = new HashMap<>(Identities.variables("GIT_AUTHOR_", author));
    variables.putAll(Identities.variables("GIT_COMMITTER_", committer));
    return variables;
  }
}
