package org.rdfgit.internal.syntax.turtle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.UneditableException;

/** Finds where the tokens of valid Turtle or TriG start and end. Jena says what they mean. */
public final class TurtleLexer {
  public static final Pattern COMMENT = Pattern.compile("#[^\r\n]*");

  /** Matches an IRI in angle brackets, or the start of a blank node's label. */
  public static final String RESOURCE = "<[^\\s<>]*>|_:";

  private static final String DELIMITERS = ",;[](){}<>\"'#^~|";

  private final String text;
  private final List<Span> comments;
  private int position;

  TurtleLexer(String text, List<Span> comments) {
    this.text = text;
    this.comments = comments;
  }

  /** Returns the comments of a text. */
  public static List<Span> comments(String text) {
    TurtleLexer lexer = new TurtleLexer(text, new ArrayList<>());
    while (lexer.peek() != 0) {
      lexer.next();
    }
    return lexer.comments;
  }

  /** Returns a text with other spellings of its IRIs and prefixed names, datatypes included. */
  static String mapNames(String text, UnaryOperator<String> spelling) {
    TurtleLexer lexer = new TurtleLexer(text, new ArrayList<>());
    StringBuilder result = new StringBuilder();
    int done = 0;
    boolean declares = false;
    while (lexer.peek() != 0) {
      if (lexer.isAt("<<(")) {
        lexer.position += 3;
        continue;
      }
      Span span = lexer.next();
      String token = text.substring(span.start(), span.end());
      int quote =
          token.startsWith("\"") || token.startsWith("'") ? token.lastIndexOf(token.charAt(0)) : -1;
      int datatype = quote < 0 ? -1 : token.indexOf("^^", quote);
      String name = datatype >= 0 ? token.substring(datatype + 2).strip() : quote < 0 ? token : "";
      boolean isIri = name.startsWith("<") && !name.equals("<<");
      if (!declares && (isIri || (name.contains(":") && !name.startsWith("_:")))) {
        result.append(text, done, span.end() - name.length()).append(spelling.apply(name));
        done = span.end();
      }
      declares = token.matches("(?i)@?(?:prefix|base)");
    }
    return result.append(text, done, text.length()).toString();
  }

  /** Returns where the last token ended, or after {@link #peek}, where the next starts. */
  int position() {
    return position;
  }

  void rewind(int to) {
    position = to;
    while (!comments.isEmpty() && comments.get(comments.size() - 1).start() >= to) {
      comments.remove(comments.size() - 1);
    }
  }

  /** Passes white space and comments, and returns the next character, or 0 at the end. */
  char peek() {
    while (position < text.length()) {
      char c = text.charAt(position);
      if (c == '#') {
        Matcher comment = COMMENT.matcher(text);
        int start = position;
        position = comment.find(start) ? comment.end() : start + 1;
        comments.add(new Span(start, position));
      } else if (c <= ' ' || (position == 0 && c == '\uFEFF')) {
        position++;
      } else {
        return c;
      }
    }
    return 0;
  }

  boolean isAt(String start) {
    return peek() != 0 && text.startsWith(start, position);
  }

  /** Tells whether the dot that ends a statement is next, and not one that starts a number. */
  boolean isAtDot() {
    return peek() == '.'
        && (position + 1 == text.length() || !Character.isDigit(text.charAt(position + 1)));
  }

  /** Takes a term, a keyword or a piece of punctuation. */
  Span next() {
    char c = peek();
    int start = position;
    if (c == 0) {
      throw new UneditableException("it ends inside a statement");
    } else if (isAt("<<(")) {
      position += 3;
      while (!isAt(")>>")) {
        next();
      }
      position += 3;
    } else if (isAt("<<") || isAt(">>") || isAt("{|") || isAt("|}")) {
      position += 2;
    } else if (c == '<') {
      passTo(">");
    } else if (c == '"' || c == '\'') {
      literal(String.valueOf(c));
    } else if (DELIMITERS.indexOf(c) >= 0 || isAtDot()) {
      position++;
    } else {
      word();
    }
    return new Span(start, position);
  }

  private void literal(String quote) {
    String delimiter = isAt(quote.repeat(3)) ? quote.repeat(3) : quote;
    position += delimiter.length();
    passTo(delimiter);
    int end = position;
    int commentsSeen = comments.size();
    if (isAt("^^")) {
      position += 2;
      next();
    } else if (peek() == '@') {
      do {
        position++;
      } while (position < text.length()
          && (Character.isLetterOrDigit(text.charAt(position)) || text.charAt(position) == '-'));
    } else {
      position = end;
      comments.subList(commentsSeen, comments.size()).clear();
    }
  }

  private void passTo(String delimiter) {
    while (!text.startsWith(delimiter, position)) {
      if (position >= text.length()) {
        throw new UneditableException("it ends inside a term");
      }
      position += text.charAt(position) == '\\' ? 2 : 1;
    }
    position += delimiter.length();
  }

  /** A dot may stand inside a name, but not at its end. */
  private void word() {
    int end = position;
    while (position < text.length()
        && text.charAt(position) > ' '
        && DELIMITERS.indexOf(text.charAt(position)) < 0) {
      char c = text.charAt(position);
      position = Math.min(text.length(), position + (c == '\\' ? 2 : 1));
      end = c == '.' ? end : position;
    }
    position = end;
  }
}
