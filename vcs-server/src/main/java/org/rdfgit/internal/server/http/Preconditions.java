package org.rdfgit.internal.server.http;

import java.util.List;
import java.util.Optional;

/**
 * {@code If-Match} and {@code If-None-Match}, in the order of RFC 9110, 13.2.2. No answer has a
 * {@code Last-Modified}, so the conditions on dates do not apply.
 */
public final class Preconditions {
  /** Ends the work on an answer that the client already has. */
  public static final class NotModified extends RuntimeException {}

  private final Optional<List<String>> match;
  private final Optional<List<String>> noneMatch;
  private final boolean isRead;

  public Preconditions(Exchange exchange) {
    match = exchange.header("If-Match").map(tags -> HeaderValues.split(tags, ','));
    noneMatch = exchange.header("If-None-Match").map(tags -> HeaderValues.split(tags, ','));
    isRead = exchange.isRead();
  }

  /** Tells whether the request has any. */
  public boolean arePresent() {
    return match.isPresent() || noneMatch.isPresent();
  }

  /**
   * Returns only if the request is to be carried out.
   *
   * @param tag the current {@code ETag}, in its quotes
   * @param exists whether the target is there, which is what {@code *} asks
   * @param tagIsExact whether the same tag means the same answer
   */
  public void require(Optional<String> tag, boolean exists, boolean tagIsExact) {
    if (match.isPresent() && !(match.get().contains("*") ? exists : lists(match.get(), tag))) {
      throw new HttpError(
          412,
          match.get().contains("*")
              ? "If-Match is *, and this does not exist"
              : "the branch is no longer at the expected commit");
    }
    List<String> unwanted = noneMatch.orElse(List.of());
    boolean isNamed = lists(unwanted, tag) || lists(unwanted, tag.map("W/"::concat));
    if (exists && (unwanted.contains("*") || (tagIsExact && isNamed))) {
      throw isRead
          ? new NotModified()
          : new HttpError(
              412,
              isNamed
                  ? "the branch is at a commit that If-None-Match names"
                  : "If-None-Match is *, and this exists");
    }
  }

  private static boolean lists(List<String> tags, Optional<String> tag) {
    return tag.filter(tags::contains).isPresent();
  }
}
