package org.rdfgit.internal.git;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CommitDetails;
import org.rdfgit.RdfGitException;
import org.rdfgit.Signature;
import org.rdfgit.internal.base.Errors;

/** Who signs new commits and tags. */
public final class Identities {
  private final Repository git;
  private @Nullable Signature author;
  private @Nullable Signature committer;

  public Identities(Repository git) {
    this.git = git;
  }

  public void set(Signature newAuthor, Signature newCommitter) {
    author = newAuthor;
    committer = newCommitter;
  }

  public Optional<Signature> configured() {
    Config config = git.getConfig();
    String email = Objects.requireNonNullElse(config.getString("user", null, "email"), "");
    return Optional.ofNullable(config.getString("user", null, "name"))
        .filter(name -> !name.isBlank())
        .map(name -> new Signature(name, email, now()));
  }

  private static OffsetDateTime now() {
    return OffsetDateTime.now(ZoneId.systemDefault());
  }

  /** Returns the author of a commit: the given one, with whatever the details override. */
  public Signature author(CommitDetails details, Optional<Signature> earlier) {
    Optional<Signature> usual = earlier.or(() -> Optional.ofNullable(author)).or(this::configured);
    OffsetDateTime time =
        details.date().or(() -> usual.map(Signature::time)).orElseGet(Identities::now);
    return details
        .author()
        .map(person -> Signatures.person(person, time))
        .or(() -> usual.map(person -> new Signature(person.name(), person.email(), time)))
        .orElseThrow(Identities::unknown);
  }

  public Optional<Signature> committer() {
    return Optional.ofNullable(committer).or(this::configured);
  }

  public PersonIdent forReflog() {
    return committer().map(Signatures::toGit).orElseGet(() -> new PersonIdent(git));
  }

  public static RdfGitException unknown() {
    return Errors.badInput(
        "Git's config does not say who you are",
        "Run: git config --global user.name 'Your Name'",
        "and: git config --global user.email you@example.org");
  }
}
