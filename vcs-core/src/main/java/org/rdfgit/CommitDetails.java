package org.rdfgit;

import java.time.OffsetDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is recorded about a new commit. Whatever is not set has a default, but for the message. */
public final class CommitDetails {
  private @Nullable String message;
  private @Nullable String author;
  private @Nullable OffsetDateTime date;
  private @Nullable String source;

  /** Starts with nothing set. */
  public CommitDetails() {}

  /** Sets the message. An import without one is named after its file. */
  public CommitDetails message(String text) {
    message = text;
    return this;
  }

  /** Returns the message, if it is set. */
  public Optional<String> message() {
    return Optional.ofNullable(message);
  }

  /** Sets the author, written {@code Name <address>} or {@code Name}. */
  public CommitDetails author(String person) {
    author = person;
    return this;
  }

  /** Returns the author, if it is set. */
  public Optional<String> author() {
    return Optional.ofNullable(author);
  }

  /** Sets the author date; for an import, the committer date as well. */
  public CommitDetails date(OffsetDateTime time) {
    date = time;
    return this;
  }

  /** Returns the date, if it is set. */
  public Optional<OffsetDateTime> date() {
    return Optional.ofNullable(date);
  }

  /** Sets the IRI of what the commit was made from. */
  public CommitDetails source(String iri) {
    source = iri;
    return this;
  }

  /** Returns the source, if it is set. */
  public Optional<String> source() {
    return Optional.ofNullable(source);
  }
}
