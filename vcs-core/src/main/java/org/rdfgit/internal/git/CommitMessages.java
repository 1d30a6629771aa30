package org.rdfgit.internal.git;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.term.Iris;

/** Commit messages, and the trailers in which rdfgit records what Git has no field for. */
public final class CommitMessages {
  public static final String REVERTS = "RDF-Reverts";
  public static final String PICKED_FROM = "RDF-Picked-From";
  public static final String ABOUT = "RDF-About";
  private static final String SOURCE = "RDF-Source";
  private static final Pattern TRAILER = Pattern.compile("[A-Za-z][A-Za-z0-9-]*: .*");

  private CommitMessages() {}

  /** Returns a message as it is stored: trimmed, with LF line ends and a final one. */
  public static String clean(String text) {
    requireStorable(text);
    return text.strip()
        .lines()
        .map(String::stripTrailing)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  static void requireStorable(String text) {
    if (text.isBlank()) {
      throw Errors.of(ErrorCode.EMPTY_MESSAGE, "the message is empty", "Give one.");
    }
    if (text.indexOf('\0') >= 0) {
      throw Errors.badInput("the message holds a NUL character, which Git cannot store");
    }
  }

  /** Adds the source to a clean message. */
  public static String withSource(String message, String iri) {
    return withTrailer(message, SOURCE, Iris.requireAbsolute(iri, "the source"));
  }

  /** Adds a trailer to a clean message. */
  public static String withTrailer(String message, String key, String value) {
    return message + (trailers(message).isEmpty() ? "\n" : "") + key + ": " + value + '\n';
  }

  /**
   * Adds to a clean message what another says of the revert or cherry-pick that it was made for.
   */
  public static String withOriginOf(String message, String prepared) {
    String result = message;
    for (String key : List.of(REVERTS, PICKED_FROM, ABOUT)) {
      Optional<String> value = trailer(prepared, key);
      if (value.isPresent() && trailer(message, key).isEmpty()) {
        result = withTrailer(result, key, value.get());
      }
    }
    return result;
  }

  public static Optional<String> source(String message) {
    return trailer(message, SOURCE);
  }

  /** Returns the value of the last trailer with a key. */
  public static Optional<String> trailer(String message, String key) {
    return trailers(message).stream()
        .filter(line -> line.startsWith(key + ": "))
        .map(line -> line.substring(key.length() + 1).strip())
        .reduce((earlier, later) -> later);
  }

  private static List<String> trailers(String message) {
    String text = message.strip();
    int paragraph = text.lastIndexOf("\n\n");
    List<String> lines = text.substring(paragraph + 1).strip().lines().toList();
    return paragraph >= 0 && lines.stream().allMatch(TRAILER.asMatchPredicate())
        ? lines
        : List.of();
  }
}
