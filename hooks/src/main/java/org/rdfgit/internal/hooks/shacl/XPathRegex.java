package org.rdfgit.internal.hooks.shacl;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Translates a regular expression of XPath into one of Java. What only Java has, such as a
 * lookahead, keeps Java's meaning.
 */
final class XPathRegex {
  private static final String NAME_START =
      ":A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\x{2FF}\\x{370}-\\x{37D}\\x{37F}-\\x{1FFF}\\x{200C}\\x{200D}"
          + "\\x{2070}-\\x{218F}\\x{2C00}-\\x{2FEF}\\x{3001}-\\x{D7FF}\\x{F900}-\\x{FDCF}"
          + "\\x{FDF0}-\\x{FFFD}\\x{10000}-\\x{EFFFF}";
  private static final String NAME = NAME_START + "\\-.0-9\\xB7\\x{300}-\\x{36F}\\x{203F}\\x{2040}";

  private final String source;
  private final String flags;
  private int at;

  private XPathRegex(String source, String flags) {
    this.source = source;
    this.flags = flags;
  }

  /** Compiles an expression under some of the flags {@code smixq}. */
  static Pattern compile(String source, String flags) throws PatternSyntaxException {
    int mask = flags.contains("i") ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0;
    return flags.contains("q")
        ? Pattern.compile(source, mask | Pattern.LITERAL)
        : Pattern.compile(new XPathRegex(source, flags).translate(), mask | Pattern.UNIX_LINES);
  }

  private String translate() {
    StringBuilder java = new StringBuilder();
    while (at < source.length()) {
      char next = source.charAt(at++);
      java.append(
          switch (next) {
            case '\\' -> escape();
            case '[' -> characterClass();
            case '.' -> flags.contains("s") ? "(?s:.)" : "[^\\n\\r]";
            case '^' -> flags.contains("m") ? "(?:\\A|(?m:^))" : "^";
            case '$' -> flags.contains("m") ? "(?m:$)" : "\\z";
            case ' ', '\t', '\n', '\r' -> flags.contains("x") ? "" : String.valueOf(next);
            default -> String.valueOf(next);
          });
    }
    return java.toString();
  }

  private char next() {
    if (at == source.length()) {
      throw new PatternSyntaxException("it ends too early", source, at);
    }
    return source.charAt(at++);
  }

  private String escape() {
    char letter = next();
    return switch (letter) {
      case 'd' -> "\\p{Nd}";
      case 'D' -> "\\P{Nd}";
      case 's' -> "[ \\t\\n\\r]";
      case 'S' -> "[^ \\t\\n\\r]";
      case 'w' -> "[^\\p{P}\\p{Z}\\p{C}]";
      case 'W' -> "[\\p{P}\\p{Z}\\p{C}]";
      case 'i' -> "[" + NAME_START + "]";
      case 'I' -> "[^" + NAME_START + "]";
      case 'c' -> "[" + NAME + "]";
      case 'C' -> "[^" + NAME + "]";
      case 'p', 'P' -> "\\" + letter + (skip("{Is") ? "{In" : "");
      default -> "\\" + letter;
    };
  }

  private boolean skip(String text) {
    boolean found = source.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  /** Reads what follows an opening bracket. */
  private String characterClass() {
    StringBuilder java = new StringBuilder(skip("^") ? "[^" : "[");
    while (!skip("]")) {
      if (skip("-[")) {
        String without = "(?:(?!" + characterClass() + ")" + java + "])";
        if (!skip("]")) {
          throw new PatternSyntaxException("a subtraction must end its class", source, at);
        }
        return without;
      }
      char next = next();
      java.append(next == '\\' ? escape() : next == '&' || next == '[' ? "\\" + next : next);
    }
    return java + "]";
  }
}
