package org.rdfgit.internal.cli.command;

import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.rdfgit.RdfGit;
import org.rdfgit.Signature;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Environment;
import org.rdfgit.internal.frontend.UserInput;

/** Author and committer, from Git's variables and then its config. */
final class Identity {
  private Identity() {}

  static void apply(
      RdfGit repository, Environment environment, Console console, boolean authorGiven) {
    Optional<Signature> configured = repository.configuredUser();
    Optional<String> anyName =
        configured
            .map(Signature::name)
            .or(() -> environment.variable("GIT_AUTHOR_NAME", "GIT_COMMITTER_NAME"));
    String name = anyName.orElseGet(() -> System.getProperty("user.name", "unknown"));
    if (anyName.isEmpty() && !authorGiven) {
      console.warning(
          "Git's config does not say who you are, so this is signed '"
              + name
              + "'; set user.name and user.email with 'git config --global'");
    }
    String email =
        configured
            .map(Signature::email)
            .filter(address -> !address.isEmpty())
            .or(() -> environment.variable("EMAIL", "GIT_AUTHOR_EMAIL", "GIT_COMMITTER_EMAIL"))
            .orElse("");
    Signature usual = new Signature(name, email, OffsetDateTime.now(environment.clock()));
    repository.signAs(
        overridden(usual, environment, "GIT_AUTHOR_"),
        overridden(usual, environment, "GIT_COMMITTER_"));
  }

  private static Signature overridden(Signature usual, Environment environment, String prefix) {
    return new Signature(
        environment.variable(prefix + "NAME").orElse(usual.name()),
        environment.variable(prefix + "EMAIL").orElse(usual.email()),
        environment
            .variable(prefix + "DATE")
            .map(date -> UserInput.date(date, LocalTime.MIDNIGHT))
            .orElse(usual.time()));
  }
}
