package org.rdfgit.internal.server.http;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.query.QueryException;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Refusals;
import org.rdfgit.internal.sparql.Queries;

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
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof HttpError error) {
        return Optional.of(error);
      }
      if (cause instanceof RdfGitException known) {
        // Advice about options of the command line is of no use to a client.
        return Optional.of(
            new HttpError(
                statusOf(known),
                Stream.concat(
                        Stream.of(Errors.describe(known)),
                        known.hints().stream().filter(hint -> !hint.contains(" --")))
                    .collect(Collectors.joining("\n"))));
      }
    }
    if (failure instanceof QueryException query) {
      return of(Queries.failure(query));
    }
    if (failure instanceof StackOverflowError) {
      return Optional.of(new HttpError(400, "the request is nested too deeply"));
    }
    return Optional.of(new HttpError(503, "the server has too little memory for this"))
        .filter(unused -> failure instanceof OutOfMemoryError);
  }

  private static int statusOf(RdfGitException failure) {
    String reason = Errors.describe(failure);
    return switch (failure.kind()) {
      case BAD_INPUT -> 400;
      case REPOSITORY -> 503;
      case REFUSED ->
          reason.startsWith(Refusals.TIME_LIMIT)
              ? 503
              : reason.startsWith(Refusals.CHECKS_FAIL)
                  ? 422
                  : reason.startsWith(Refusals.NOT_EXPECTED) ? 412 : 409;
    };
  }
}
