package org.rdfgit.internal.server.http;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.query.QueryException;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.frontend.UserErrors;

/** An answer that is not the one asked for. */
public final class HttpError extends RuntimeException {
  private final int status;
  private final Map<String, String> headers = new TreeMap<>();

  public HttpError(int status, String message) {
    super(message);
    this.status = status;
  }

  public HttpError with(String header, String value) {
    headers.put(header, value);
    return this;
  }

  public int status() {
    return status;
  }

  public Map<String, String> headers() {
    return headers;
  }

  /** Returns the answer to a failure, unless that is a bug. */
  public static Optional<HttpError> of(Throwable failure) {
    // The library reports a failure to read a request as its own.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof HttpError error) {
        return Optional.of(error);
      }
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof RdfGitException known) {
        return Optional.of(new HttpError(statusOf(known.code(), known.kind()), words(known)));
      }
    }
    if (failure instanceof QueryException query) {
      return of(UserErrors.ofQuery(query));
    }
    if (failure instanceof StackOverflowError) {
      return Optional.of(new HttpError(400, "the request is nested too deeply"));
    }
    return Optional.of(new HttpError(503, "the server has too little memory for this"))
        .filter(unused -> failure instanceof OutOfMemoryError);
  }

  /** Returns what a failure to write a response stands for: another syntax may be acceptable. */
  public static RuntimeException ofResponse(RdfGitException failure) {
    return failure.code() == ErrorCode.NOT_EXPRESSIBLE
        ? new HttpError(406, words(failure))
        : failure;
  }

  /** A client can switch neither the network on nor the hooks off, so it is not told to. */
  private static String words(RdfGitException failure) {
    boolean advise =
        failure.code() != ErrorCode.NETWORK_NOT_ALLOWED && failure.code() != ErrorCode.HOOK_REFUSED;
    return Stream.concat(
            Stream.of(UserErrors.describe(failure)),
            failure.hints().stream().filter(hint -> advise))
        .collect(Collectors.joining("\n"));
  }

  private static int statusOf(ErrorCode code, RdfGitException.Kind kind) {
    return switch (code) {
      case TIME_LIMIT -> 503;
      case CHECKS_FAILED -> 422;
      case BRANCH_MOVED -> 412;
      default ->
          switch (kind) {
            case REFUSED -> 409;
            case BAD_INPUT -> 400;
            case REPOSITORY -> 503;
          };
    };
  }
}
