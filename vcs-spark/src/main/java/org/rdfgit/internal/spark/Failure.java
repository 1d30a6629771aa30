package org.rdfgit.internal.spark;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;

/** An {@link RdfGitException} that can be sent from one process to another. */
public final class Failure extends RuntimeException {
  private static final int NO_SPLIT = -1;

  private final ErrorCode code;
  private final @Nullable String file;
  private final long line;
  private final long column;
  private final String reason;
  private final List<String> hints;
  private final int split;

  public Failure(RdfGitException error) {
    this(error, NO_SPLIT);
  }

  /** Makes the failure of one split of a dump, whose lines count from that split's start. */
  public Failure(RdfGitException error, int split) {
    super(describe(error));
    Optional<Place> place = error.place();
    code = error.code();
    file = place.map(Place::file).orElse(null);
    line = place.map(Place::line).orElse(0L);
    column = place.map(Place::column).orElse(0L);
    reason = Errors.describe(error).substring(place.map(at -> (at + ": ").length()).orElse(0));
    hints = List.copyOf(error.hints());
    this.split = split;
  }

  /** Returns an error and its hints as one text, which is all that Spark shows. */
  public static String describe(RdfGitException error) {
    return Stream.concat(Stream.of(Errors.describe(error)), error.hints().stream())
        .collect(Collectors.joining("\n"));
  }

  /** Finds the failure behind what Spark has thrown. */
  public static Optional<Failure> behind(Throwable thrown) {
    return Optional.ofNullable(ExceptionUtils.throwableOfType(thrown, Failure.class));
  }

  public OptionalInt split() {
    return split == NO_SPLIT ? OptionalInt.empty() : OptionalInt.of(split);
  }

  public RdfGitException toError() {
    return toError(0);
  }

  /** Returns the error, with its place some lines further down. */
  public RdfGitException toError(long linesBefore) {
    Place place = file == null ? null : new Place(file, line == 0 ? 0 : line + linesBefore, column);
    return new RdfGitException(code, place, reason, hints);
  }
}
