package org.rdfgit.internal.syntax.jsonld;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.syntax.Limits;
import org.rdfgit.internal.syntax.ParseErrors;
import org.rdfgit.internal.syntax.Span;

/**
 * Reads JSON as RFC 8259 has it. Unlike the libraries' parsers it keeps the white space, and an
 * error names the mistake that was made.
 */
final class JsonTextParser {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\w.+@$-]{1,2000}+");
  private static final Pattern SCALAR =
      Pattern.compile("true|false|null|-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][+-]?\\d++)?");
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  private final String text;
  private final ParseErrors errors;
  private final Map<String, String> gaps = new HashMap<>();
  private int at;

  private JsonTextParser(String text, ParseErrors errors) {
    this.text = text;
    this.errors = errors;
    at = text.startsWith("\uFEFF") ? 1 : 0;
  }

  /** Returns the value of a text, which is null for a blank one, or throws bad input. */
  static JsonText parse(String text, String fileName) {
    JsonTextParser parser = new JsonTextParser(text, new ParseErrors(fileName));
    parser.gap();
    if (parser.at == text.length()) {
      return new JsonText("null", null);
    }
    JsonText root = parser.value(1);
    parser.gap();
    if (parser.at < text.length()) {
      throw parser.unexpected("text after the end of the document");
    }
    return root;
  }

  /** Returns bad input at the line and column of a position in a text. */
  static RdfGitException errorAt(String text, int position, ParseErrors errors, String reason) {
    long line = 1 + text.chars().limit(position).filter(c -> c == '\n').count();
    return errors.at(line, position - text.lastIndexOf('\n', position - 1), reason);
  }

  private JsonText value(int depth) {
    int start = at;
    JsonText value =
        switch (peek()) {
          case '{' -> container(JsonText.object(), '}', depth);
          case '[' -> container(JsonText.array(), ']', depth);
          case '"' -> string();
          default -> word();
        };
    value.span = new Span(start, at);
    return value;
  }

  private JsonText container(JsonText container, char closing, int depth) {
    if (depth > Limits.DEPTH) {
      throw errorAt(text, at, errors, Limits.TOO_DEEP);
    }
    at++;
    Map<String, JsonText> byName = new HashMap<>();
    String gap = gap();
    while (peek() != closing) {
      boolean isFirst = container.children.isEmpty();
      if (isFirst) {
        container.afterOpening = gap;
      } else {
        container.children.get(container.children.size() - 1).beforeComma = gap;
        gap = comma(closing);
      }
      JsonText child = container.isObject() ? member(byName, depth) : value(depth + 1);
      child.parent = container;
      child.afterComma = isFirst ? null : gap;
      container.children.add(child);
      gap = gap();
    }
    at++;
    container.beforeClosing = gap;
    return container;
  }

  /** Reads a comma, and returns the white space after it. */
  private String comma(char closing) {
    int comma = at;
    if (peek() == '}' || peek() == ']') {
      throw error(at, "'" + peek() + "' where '" + closing + "' must come first");
    } else if (peek() != ',') {
      throw unexpected(peek() == ':' ? "a colon where a comma must be" : "a missing comma");
    }
    at++;
    String gap = gap();
    if (peek() == closing) {
      throw error(comma, "a trailing comma before '" + closing + "'");
    }
    return gap;
  }

  private JsonText member(Map<String, JsonText> byName, int depth) {
    if (peek() != '"') {
      throw unexpected(peek() == ',' ? "a comma too many" : "a key without double quotes");
    }
    JsonText key = value(depth);
    gap();
    if (peek() != ':') {
      throw unexpected("a missing colon after the key " + key.token);
    }
    at++;
    gap();
    String colon = shared(key.span.end());
    JsonText value = value(depth + 1);
    value.key = key;
    value.colon = colon;
    JsonText earlier = byName.put(value.name(), value);
    if (earlier != null && !earlier.compact().equals(value.compact())) {
      earlier.isOverridden = true;
    }
    return value;
  }

  private JsonText string() {
    int start = at++;
    StringBuilder content = new StringBuilder();
    for (char c; (c = peek()) != '"'; at++) {
      if (c == '\n' || c == '\r') {
        throw error(at, "a line break in a string; close the string, or write \\n");
      } else if (c < ' ') {
        throw error(at, "a control character in a string; write \\u%04X".formatted((int) c));
      }
      content.append(c == '\\' ? escape() : c);
    }
    return new JsonText(text.substring(start, ++at), content.toString());
  }

  /** Reads an escape up to its last character. */
  private char escape() {
    int start = at++;
    int known = ESCAPES.indexOf(peek());
    if (known >= 0) {
      return ESCAPED.charAt(known);
    }
    String digits = text.substring(at + 1, Math.min(at + 5, text.length()));
    if (peek() != 'u' || digits.length() < 4 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw error(start, "an unknown escape; a backslash is written \\\\");
    }
    at += 4;
    return (char) HexFormat.fromHexDigits(digits);
  }

  private JsonText word() {
    Matcher found = WORD.matcher(text).region(at, text.length());
    if (!found.lookingAt()) {
      throw unexpected(
          ",]}".indexOf(peek()) >= 0 ? "a missing value" : "'" + peek() + "' cannot start a value");
    }
    String word = found.group();
    if (SCALAR.matcher(word).matches()) {
      at = found.end();
      return new JsonText(word, null);
    } else if (word.matches("NaN|[+-]?Infinity|[\\d.+-].*")) {
      throw error(at, word + " is not a number that JSON has");
    }
    throw error(at, word + " is not true, false, null or a string in double quotes");
  }

  private String gap() {
    int start = at;
    while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return shared(start);
  }

  /** Returns the text up to here. A file has few kinds of white space, and each is held once. */
  private String shared(int start) {
    return start == at ? "" : gaps.computeIfAbsent(text.substring(start, at), gap -> gap);
  }

  private char peek() {
    if (at >= text.length()) {
      throw error(text.length(), "the text ends before its last string or bracket is closed");
    }
    return text.charAt(at);
  }

  /** Names what stands here if people often write it, and else gives the cause that it is told. */
  private RdfGitException unexpected(String cause) {
    char c = peek();
    if (text.startsWith("//", at) || text.startsWith("/*", at) || c == '#') {
      return error(at, "a comment, which JSON does not allow");
    } else if (c == '\'') {
      return error(at, "single quotes, where JSON needs double quotes");
    } else if (c == '\u201C' || c == '\u201D') {
      return error(at, "typographic quotes, where JSON needs straight ones");
    } else if (text.startsWith("<<<<<<<", at)) {
      return error(at, "a conflict marker");
    } else if (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT) {
      return error(at, "the invisible character U+%04X".formatted((int) c));
    }
    return error(at, cause);
  }

  private RdfGitException error(int position, String cause) {
    return errorAt(text, position, errors, "this is not valid JSON: " + cause);
  }
}
