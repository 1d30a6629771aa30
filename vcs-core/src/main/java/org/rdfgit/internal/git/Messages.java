package org.rdfgit.internal.git;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.term.Iris;

/** Commit messages, and the trailers in which rdfgit records what Git has no field for. */
public final class Messages {
  private static final String SOURCE = "RDF-Source: ";
  private static final Pattern TRAILER = Pattern.compile("[A-Za-z][A-Za-z0-9-]*: .*");

  private Messages() {}

  /** Returns a message as it is stored: trimmed, with LF line ends and a final one. */
  public static String clean(String text) {
    if (text.isBlank()) {
      throw Errors.badInput("the message is empty", "Give one with -m.");
    }
    if (text.indexOf('\0') >= 0) {
      throw Errors.badInput("the message holds a NUL character, which Git cannot store");
    }
    return text.strip()
        .lines()
        .map(String::stripTrailing)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** Adds the source to a clean message. */
  public static String withSource(String message, String iri) {
    String separator = trailers(message).isEmpty() ? "\n" : "";
    return message + separator + SOURCE + Iris.requireAbsolute(iri, "the source") + '\n';
  }

  public static Optional<String> source(String message) {
    return trailers(message).stream()
        .filter(line -> line.startsWith(SOURCE))
        .map(line -> line.substring(SOURCE.length()).strip())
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
