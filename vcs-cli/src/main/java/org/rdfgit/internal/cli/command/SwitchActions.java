package org.rdfgit.internal.cli.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.cli.render.Phrases;
import org.rdfgit.internal.frontend.UserErrors;

/** What {@code switch} and {@code checkout} share. */
final class SwitchActions {
  private SwitchActions() {}

  /** Reads {@code -} as where HEAD was before. */
  static String target(Invocation call, String given) {
    return given.equals("-")
        ? call.repository()
            .refs()
            .previous()
            .orElseThrow(() -> UserErrors.badInput("there is no previous branch"))
        : given;
  }

  static void toBranch(Invocation call, String branch, boolean force) {
    boolean already = call.repository().refs().currentBranch().equals(Optional.of(branch));
    call.repository().workTree().switchTo(branch, force);
    tell(call, (already ? "Already on '" : "Switched to branch '") + branch + "'");
  }

  static void toNewBranch(Invocation call, String branch, @Nullable String start, boolean force) {
    call.repository().workTree().switchToNew(branch, start, force);
    tell(call, "Switched to a new branch '" + branch + "'");
  }

  static void detach(Invocation call, String revision, boolean force) {
    call.repository().workTree().detach(revision, force);
    tell(
        call,
        "HEAD is now at " + Phrases.commit(call.repository().resolve("HEAD")) + ", on no branch");
  }

  private static void tell(Invocation call, String text) {
    if (!call.console().isQuiet()) {
      call.console().note(text);
    }
  }
}
