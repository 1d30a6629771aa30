package org.rdfgit.internal.syntax;

import java.util.Collections;
import java.util.Comparator;
import java.util.regex.Pattern;

/**
 * Which comments explain a statement or block: those directly above it, and the one at the end of
 * its line. A banner explains nothing, and neither does the comment that a file starts with.
 */
public final class Comments {
  private static final Pattern RULE = Pattern.compile("([#=*/~_!+-])\\1{3}|\\s###\\s*$");
  private static final Pattern DELIMITERS = Pattern.compile("^(?:#+|<!--)\\s*|\\s*(?:-->)?$");

  private Comments() {}

  /** Tells whether a comment has a rule in it, as the title of a section has. */
  public static boolean isBanner(String comment) {
    return RULE.matcher(comment).find();
  }

  /** Returns where the comments start that explain what stands at a position, or that position. */
  public static int startAbove(EditBuffer text, int position) {
    int start = position;
    for (int i = lastBefore(text, position); i >= 0; i--) {
      Span comment = text.comments.get(i);
      if (!standsAbove(text, comment, start)
          || text.slice(comment.end(), start).chars().filter(c -> c == '\n').count() != 1
          || isBanner(text.slice(comment))) {
        break;
      }
      start = comment.start();
    }
    return start <= 1 ? position : start;
  }

  /** Adds the comment that is only a block's IRI, which editors may part from it by blank lines. */
  static int startAbove(EditBuffer text, int position, String iri) {
    int start = startAbove(text, position);
    int last = lastBefore(text, start);
    if (last < 0 || iri.isEmpty()) {
      return start;
    }
    Span comment = text.comments.get(last);
    boolean isHeading =
        standsAbove(text, comment, start)
            && DELIMITERS.matcher(text.slice(comment)).replaceAll("").equals(iri);
    return isHeading ? comment.start() : start;
  }

  private static boolean standsAbove(EditBuffer text, Span comment, int position) {
    int at = position;
    while (at > comment.end() && text.chars.charAt(at - 1) <= ' ') {
      at--;
    }
    return at == comment.end() && text.startsLine(comment.start());
  }

  private static int lastBefore(EditBuffer text, int position) {
    Span wanted = new Span(position, position);
    int found =
        Collections.binarySearch(text.comments, wanted, Comparator.comparingInt(Span::start));
    return found < 0 ? -2 - found : found - 1;
  }

  /** Deletes a piece, and its comments if it has its lines to itself. */
  public static void deleteWith(EditBuffer text, Span piece) {
    deleteWith(text, piece, "");
  }

  static void deleteWith(EditBuffer text, Span piece, String iri) {
    int end = text.afterTrailingComment(piece.end());
    if (text.startsLine(piece.start()) && text.endsLine(end)) {
      text.delete(startAbove(text, piece.start(), iri), end);
    } else {
      text.delete(piece.start(), piece.end());
    }
  }

  /**
   * Merges three wordings, each empty if there is no comment. Two new comments both stay. Of two
   * new wordings of one comment, ours stays.
   *
   * @param separator what stands between two comments here
   */
  public static String merge(String base, String ours, String theirs, String separator) {
    if (isSame(theirs, base) || isSame(theirs, ours)) {
      return ours.equals(base) ? theirs : ours;
    } else if (isSame(ours, base) || ours.isBlank()) {
      return theirs;
    } else if (theirs.isBlank()) {
      return ours;
    }
    String newline = EditBuffer.newlineOf(separator + ours + theirs);
    LineMerge lines = LineMerge.of(base + newline, ours + newline, theirs + newline);
    if (lines.isClean()) {
      return lines.union().stripTrailing();
    }
    if (!base.isBlank() && !(ours.contains(base.strip()) && hasLines(theirs, base))) {
      return ours;
    }
    // Both sides only added comments.
    if (theirs.contains("<!--")) {
      String added = theirs.replace(base.strip(), "").strip();
      return ours.contains(added) ? ours : ours + separator + added;
    }
    StringBuilder both = new StringBuilder(ours);
    theirs
        .lines()
        .filter(line -> !line.isBlank() && !hasLines(ours, line))
        .forEach(line -> both.append(separator).append(line.strip()));
    return both.toString();
  }

  private static boolean isSame(String a, String b) {
    return a.lines().map(String::strip).toList().equals(b.lines().map(String::strip).toList());
  }

  private static boolean hasLines(String text, String part) {
    return text.lines()
        .map(String::strip)
        .toList()
        .containsAll(part.strip().lines().map(String::strip).toList());
  }
}
