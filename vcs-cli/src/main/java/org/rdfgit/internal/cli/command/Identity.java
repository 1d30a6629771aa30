package org.rdfgit.internal.cli.command;

import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.rdfgit.RdfGit;
import org.rdfgit.Signature;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Environment;
import org.rdfgit.internal.frontend.UserErrors;
import org.rdfgit.internal.frontend.UserInput;

/** Author and committer, from Git's variables and then its config. */
final class Identity {
  private Identity() {}

  static void apply(
      RdfGit repository, Environment environment, Console console, boolean authorGiven) {
    Optional<String> anyName =
        Stream.of("user.name", "author.name", "committer.name")
            .flatMap(key -> repository.config(key).stream())
            .filter(name -> !name.isBlank())
            .findFirst()
            .or(() -> environment.variable("GIT_AUTHOR_NAME", "GIT_COMMITTER_NAME"));
    Optional<String> anyEmail =
        repository
            .config("user.email")
            .filter(address -> !address.isEmpty())
            .or(() -> environment.variable("EMAIL", "GIT_AUTHOR_EMAIL", "GIT_COMMITTER_EMAIL"));
    String name = anyName.orElseGet(() -> System.getProperty("user.name", "unknown"));
    Signature usual =
        new Signature(name, anyEmail.orElse(""), OffsetDateTime.now(environment.clock()));
    repository.signAs(
        inRole("author", usual, repository, environment),
        inRole("committer", usual, repository, environment));
    if (anyName.isEmpty() && !authorGiven) {
      console.warning(
          "Git's config does not say who you are, so this is signed '"
              + name
              + "'; set user.name and user.email with 'git config --global'");
    }
  }

  private static Signature inRole(
      String role, Signature usual, RdfGit repository, Environment environment) {
    String prefix = "GIT_" + role.toUpperCase(Locale.ROOT) + '_';
    Optional<String> name =
        environment.variable(prefix + "NAME").or(() -> repository.config(role + ".name"));
    Optional<String> email =
        environment.variable(prefix + "EMAIL").or(() -> repository.config(role + ".email"));
    boolean guessed =
        name.or(() -> repository.config("user.name")).isEmpty()
            || email.or(() -> repository.config("user.email")).isEmpty();
    if (guessed
        && repository
            .config("user.useConfigOnly")
            .filter(value -> value.matches("(?i)true|yes|on|1"))
            .isPresent()) {
      throw UserErrors.badInput(
          "user.useConfigOnly is set, and Git's config does not give the "
              + role
              + "'s name and address",
          "Set user.name and user.email with 'git config'.");
    }
    return new Signature(
        name.orElse(usual.name()),
        email.orElse(usual.email()),
        environment
            .variable(prefix + "DATE")
            .map(date -> UserInput.date(date, LocalTime.MIDNIGHT))
            .orElse(usual.time()));
  }
}
