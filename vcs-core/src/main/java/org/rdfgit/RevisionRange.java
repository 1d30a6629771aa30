package org.rdfgit;

import java.util.Optional;

/**
 * {@code A..B} or {@code A...B}, in which a missing end is HEAD.
 *
 * @param from the revision before the dots
 * @param to the revision after them
 * @param symmetric whether it has three dots
 */
public record RevisionRange(String from, String to, boolean symmetric) {
  /** Reads a range; a single revision gives nothing. */
  public static Optional<RevisionRange> parse(String text) {
    int dots = text.indexOf("..");
    if (dots < 0) {
      return Optional.empty();
    }
    boolean symmetric = text.startsWith("...", dots);
    return Optional.of(
        new RevisionRange(
            orHead(text.substring(0, dots)),
            orHead(text.substring(dots + (symmetric ? 3 : 2))),
            symmetric));
  }

  private static String orHead(String revision) {
    return revision.isEmpty() ? "HEAD" : revision;
  }
}
