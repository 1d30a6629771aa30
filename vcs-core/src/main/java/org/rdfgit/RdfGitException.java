package org.rdfgit;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why an operation did not happen: a code, a cause, perhaps a place, and what to do about it. */
public final class RdfGitException extends RuntimeException {
  /** What went wrong, as far as a program needs to tell. */
  public enum Kind {
    /** The request was understood and the answer is no, such as nothing to commit. */
    REFUSED,
    /** An argument or a file is wrong. Nothing was changed. */
    BAD_INPUT,
    /** The repository is damaged, locked, too new or cannot be written. */
    REPOSITORY
  }

  private final ErrorCode code;
  private final @Nullable Place place;
  private final List<String> hints;

  /** Makes an exception with the general code of a kind. */
  public RdfGitException(Kind kind, @Nullable Place place, String reason, List<String> hints) {
    this(ErrorCode.valueOf(kind.name()), place, reason, hints);
  }

  /** Makes an exception whose message is the place, if any, followed by the reason. */
  public RdfGitException(ErrorCode code, @Nullable Place place, String reason, List<String> hints) {
    super(place == null ? reason : place + ": " + reason);
    this.code = code;
    this.place = place;
    this.hints = List.copyOf(hints);
  }

  /** Returns the kind of failure. */
  public Kind kind() {
    return code.kind;
  }

  /** Returns what went wrong, more closely than the kind. */
  public ErrorCode code() {
    return code;
  }

  /** Returns where the fault is, when it is in a file. */
  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }

  /** Returns advice for people, one sentence each. */
  public List<String> hints() {
    return hints;
  }
}
