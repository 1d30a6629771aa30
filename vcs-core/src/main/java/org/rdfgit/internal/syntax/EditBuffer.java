package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file's text, with what an editor asks about its lines, and the edits made so far. */
public final class EditBuffer {
  private record Splice(int start, int end, String replacement, boolean tidy) {}

  public final String chars;
  public final String newline;

  /** The comments in their order. Whoever scans the text lists them. */
  public final List<Span> comments = new ArrayList<>();

  private final Pattern comment;
  private final List<Splice> splices = new ArrayList<>();

  /** Starts without edits. The pattern matches a comment. */
  public EditBuffer(String chars, Pattern comment) {
    this.chars = chars;
    this.comment = comment;
    newline = newlineOf(chars);
  }

  public static String newlineOf(String text) {
    int first = text.indexOf('\n');
    return first > 0 && text.charAt(first - 1) == '\r' ? "\r\n" : "\n";
  }

  public String slice(int from, int to) {
    return chars.substring(from, to);
  }

  public String slice(Span span) {
    return chars.substring(span.start(), span.end());
  }

  /** Returns the position after the spaces and tabs that start at one. */
  public int afterSpaces(int position) {
    int at = position;
    while (at < chars.length() && isSpace(at)) {
      at++;
    }
    return at;
  }

  int beforeSpaces(int position) {
    int at = position;
    while (at > 0 && isSpace(at - 1)) {
      at--;
    }
    return at;
  }

  private boolean isSpace(int at) {
    return chars.charAt(at) == ' ' || chars.charAt(at) == '\t';
  }

  public boolean startsLine(int position) {
    int at = beforeSpaces(position);
    return at == 0 || chars.charAt(at - 1) == '\n' || chars.charAt(at - 1) == '\uFEFF';
  }

  public boolean endsLine(int position) {
    int at = afterSpaces(position);
    return at == chars.length() || chars.charAt(at) == '\n' || chars.charAt(at) == '\r';
  }

  /** Returns the position of the line break that follows, or the end. */
  int lineEnd(int position) {
    int at = position;
    while (at < chars.length() && chars.charAt(at) != '\n' && chars.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  /** Returns the end of a position's line if no more than a comment follows, else the position. */
  public int afterTrailingComment(int position) {
    Matcher next = comment.matcher(chars).region(afterSpaces(position), chars.length());
    int end = next.lookingAt() ? next.end() : position;
    return endsLine(end) ? lineEnd(end) : position;
  }

  /** Returns the indentation of the line that a position is on. */
  public String indent(int position) {
    int start = chars.lastIndexOf('\n', position - 1) + 1;
    return slice(start, afterSpaces(start));
  }

  /** Returns the white space that puts another thing where the one at a position stands. */
  public String separatorBefore(int position) {
    return startsLine(position) ? newline + indent(position) : " ";
  }

  public void insert(int position, String text) {
    replace(position, position, text);
  }

  /** Inserts a text before those that are inserted at the same position already. */
  public void insertFirst(int position, String text) {
    splices.add(0, new Splice(position, position, text, false));
  }

  public void replace(int start, int end, String text) {
    splices.add(new Splice(start, end, text, false));
  }

  /** Deletes characters, and the white space that only they needed. */
  public void delete(int start, int end) {
    splices.add(new Splice(start, end, "", true));
  }

  /** Returns the edited text. An edit inside another one is dropped. */
  public String edited() {
    return edited(new Span(0, chars.length()));
  }

  /** Returns the part that holds all edits so far, edited, and starts again without edits. */
  String takeEdited(Span part) {
    String result = edited(part);
    splices.clear();
    return result;
  }

  private String edited(Span part) {
    splices.sort(
        Comparator.comparingInt(Splice::start)
            .thenComparing(splice -> splice.end() > splice.start()));
    StringBuilder result = new StringBuilder(part.end() - part.start());
    int done = part.start();
    for (int i = 0; i < splices.size(); i++) {
      Splice splice = splices.get(i);
      if (splice.start() < done
          && splice.end() <= done
          && (splice.start() < splice.end() || splice.start() < lastEnd(i))) {
        continue;
      }
      Span span = new Span(splice.start(), splice.end());
      while (splice.tidy() && i + 1 < splices.size() && joins(span, splices.get(i + 1))) {
        span = new Span(span.start(), Math.max(span.end(), splices.get(++i).end()));
      }
      if (splice.tidy()) {
        boolean linesFollow = i + 1 < splices.size() && addsLinesAfter(span, splices.get(i + 1));
        span =
            linesFollow
                ? new Span(endOfLineBefore(beforeSpaces(span.start())), lineEnd(span.end()))
                : withWhiteSpace(span);
      }
      result.append(chars, done, Math.max(done, span.start())).append(splice.replacement());
      done = Math.max(done, span.end());
    }
    return result.append(chars, done, Math.max(done, part.end())).toString();
  }

  /** Returns where the edits before one end, not counting the white space that they took along. */
  private int lastEnd(int index) {
    return splices.subList(0, index).stream().mapToInt(Splice::end).max().orElse(0);
  }

  private boolean joins(Span span, Splice next) {
    return next.start() < span.end() || (next.tidy() && slice(span.end(), next.start()).isBlank());
  }

  /** Lines added at the end of deleted lines bring a line break before them, and need one after. */
  private boolean addsLinesAfter(Span deleted, Splice next) {
    return next.replacement().startsWith(newline)
        && next.start() == lineEnd(deleted.end())
        && endsLine(deleted.end())
        && chars.startsWith("\n", beforeSpaces(deleted.start()) - 1);
  }

  private Span withWhiteSpace(Span span) {
    if (!startsLine(span.start())) {
      boolean spaceFollows = endsLine(span.end()) || isSpace(span.end());
      return spaceFollows ? new Span(beforeSpaces(span.start()), span.end()) : span;
    }
    if (!endsLine(span.end())) {
      return new Span(span.start(), afterSpaces(span.end()));
    }
    int start = beforeSpaces(span.start());
    int end = nextLine(span.end());
    int blankFrom = start;
    while (blankFrom > 0
        && chars.charAt(blankFrom - 1) == '\n'
        && startsLine(endOfLineBefore(blankFrom))) {
      blankFrom = beforeSpaces(endOfLineBefore(blankFrom));
    }
    // Of the blank lines on both sides, one side's are enough.
    return new Span(endsLine(end) ? blankFrom : start, end);
  }

  private int endOfLineBefore(int lineStart) {
    return lineStart - (chars.startsWith("\r\n", lineStart - 2) ? 2 : 1);
  }

  private int nextLine(int position) {
    int end = lineEnd(position);
    return Math.min(chars.length(), end + (chars.startsWith("\r\n", end) ? 2 : 1));
  }
}
