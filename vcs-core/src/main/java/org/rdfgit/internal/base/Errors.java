package org.rdfgit.internal.base;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.stream.Stream;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;

/** Makes each kind of {@link RdfGitException}. */
public final class Errors {
  private static final int LONGEST_AT_PLACE = 600;

  private Errors() {}

  /**
   * Makes an error with a code of its own. The last hint is the one that a front end may reword.
   */
  public static RdfGitException of(ErrorCode code, String reason, String... hints) {
    return new RdfGitException(code, null, Excerpts.ofTokens(reason), cut(hints));
  }

  public static RdfGitException of(ErrorCode code, Place place, String reason, String... hints) {
    // A parser may quote any amount of its input, in a way that cannot be told from its own words.
    String start = Excerpts.start(Excerpts.ofTokens(reason), LONGEST_AT_PLACE);
    return new RdfGitException(code, place, start, cut(hints));
  }

  private static List<String> cut(String... hints) {
    return Stream.of(hints).map(Excerpts::ofTokens).toList();
  }

  public static RdfGitException refused(String reason, String... hints) {
    return of(ErrorCode.REFUSED, reason, hints);
  }

  public static RdfGitException badInput(String reason, String... hints) {
    return of(ErrorCode.BAD_INPUT, reason, hints);
  }

  public static RdfGitException badInput(Place place, String reason, String... hints) {
    return of(ErrorCode.BAD_INPUT, place, reason, hints);
  }

  /** Bad input that concerns a file as a whole. */
  public static RdfGitException badFile(String file, String reason, String... hints) {
    return badInput(new Place(file, 0, 0), reason, hints);
  }

  public static RdfGitException repository(String reason, String... hints) {
    return of(ErrorCode.REPOSITORY, reason, hints);
  }

  /** Rethrows an error unless it says that a file is bad, which is a fact about the tree. */
  public static RdfGitException requireBadFile(RdfGitException error) {
    if (error.kind() != RdfGitException.Kind.BAD_INPUT || error.place().isEmpty()) {
      throw error;
    }
    return error;
  }

  /** Attaches the exception that {@code --debug} should show. */
  public static RdfGitException causedBy(Throwable cause, RdfGitException error) {
    error.initCause(cause);
    return error;
  }

  /** Words an exception for people; the JDK's file exceptions give only a path. */
  public static String describe(Throwable cause) {
    String message = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    return message == null ? cause.getClass().getSimpleName() : message;
  }
}
