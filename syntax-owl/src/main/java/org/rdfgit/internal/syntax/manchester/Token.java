package org.rdfgit.internal.syntax.manchester;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.rdfgit.internal.syntax.Limits;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.owl.OntologyText;

/** A word, a literal, an IRI or a mark, with the position at which it starts. */
record Token(String text, int start) {
  private static final String MARKS = "()[]{},^<>=?";
  private static final String WORD_ENDS = MARKS + "@\"#* \t\r\n";

  /** Cuts a text as the OWL API does, and adds the places of its comments to a list. */
  static List<Token> cut(OntologyText file) {
    String chars = file.text.chars;
    List<Token> tokens = new ArrayList<>();
    int depth = 0;
    for (int at = file.start(), end; at < chars.length(); at = end) {
      char c = chars.charAt(at);
      end = c == '"' ? stringEnd(chars, at) : end(chars, at);
      if (end < 0) {
        // A missing quote turns the later ones round, so the culprit is the first literal that is
        // followed by a word.
        int start =
            tokens.stream()
                .filter(
                    token ->
                        token.isString() && Character.isLetterOrDigit(chars.charAt(token.end())))
                .map(Token::start)
                .findFirst()
                .orElse(at);
        throw file.error(start, "this literal has no closing quote");
      }
      file.requireShort(at, end);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      if (depth > Limits.DEPTH) {
        throw file.error(at, Limits.TOO_DEEP);
      }
      if (c == '#' || c == '*') {
        file.comments.add(new Span(at, end));
      } else if (c > ' ') {
        tokens.add(new Token(chars.substring(at, end), at));
      }
    }
    return tokens;
  }

  /** Returns -1 if there is no closing quote. */
  private static int stringEnd(String chars, int start) {
    for (int at = start + 1; at < chars.length(); at += chars.charAt(at) == '\\' ? 2 : 1) {
      if (chars.charAt(at) == '"') {
        return at + 1;
      }
    }
    return -1;
  }

  private static int end(String chars, int start) {
    char first = chars.charAt(start);
    if (first <= ' ' || (first != '<' && MARKS.indexOf(first) >= 0)) {
      return start + 1;
    }
    String ends = first == '#' || first == '*' ? "\r\n" : first == '<' ? "<> \t\r\n" : WORD_ENDS;
    int at = start + 1;
    while (at < chars.length() && ends.indexOf(chars.charAt(at)) < 0) {
      at += ends.equals(WORD_ENDS) && chars.charAt(at) == '\\' && at + 1 < chars.length() ? 2 : 1;
    }
    // What is no IRI is the facet "less than".
    return first != '<'
        ? at
        : chars.startsWith(">", at) && !chars.startsWith("<=", start) ? at + 1 : start + 1;
  }

  int end() {
    return start + text.length();
  }

  boolean is(String word) {
    return text.equalsIgnoreCase(word);
  }

  boolean isString() {
    return text.startsWith("\"");
  }

  boolean isFullIri() {
    return text.length() > 1 && text.startsWith("<");
  }

  static Span span(List<Token> tokens) {
    return new Span(tokens.get(0).start(), tokens.get(tokens.size() - 1).end());
  }

  /** Returns the tokens as one text that does not depend on white space. */
  static String key(List<Token> tokens) {
    return tokens.stream().map(Token::text).collect(Collectors.joining(" "));
  }
}
