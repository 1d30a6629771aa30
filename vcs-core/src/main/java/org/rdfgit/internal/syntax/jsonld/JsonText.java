package org.rdfgit.internal.syntax.jsonld;

import jakarta.json.Json;
import jakarta.json.stream.JsonParser;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.TokenRenamer;
import org.rdfgit.internal.syntax.UneditableException;

/**
 * A value of valid JSON, with the places of its strings in the text.
 *
 * @param string its content, if it is a string
 * @param members those of an object, in the order of the text
 * @param items those of an array
 */
record JsonText(
    Span span,
    @Nullable String string,
    boolean isNull,
    List<Member> members,
    List<JsonText> items) {
  private static final Pattern TOKEN =
      Pattern.compile(TokenRenamer.STRING + "|[\\[\\]{}]|[\\w.+-]++");

  /** A key, with its place, and its value. */
  record Member(String name, JsonText key, JsonText value) {}

  static JsonText parse(String text) {
    Matcher tokens = TOKEN.matcher(text);
    return tokens.find() ? read(tokens) : new JsonText(Span.NONE, null, true, List.of(), List.of());
  }

  /** Reads the value whose first token has been found. */
  private static JsonText read(Matcher tokens) {
    String first = tokens.group();
    Span span = new Span(tokens.start(), tokens.end());
    List<Member> members = new ArrayList<>(0);
    List<JsonText> items = new ArrayList<>(0);
    while (first.equals("{") && !next(tokens).equals("}")) {
      String name = content(tokens.group());
      JsonText key = read(tokens);
      next(tokens);
      members.add(new Member(name, key, read(tokens)));
    }
    while (first.equals("[") && !next(tokens).equals("]")) {
      items.add(read(tokens));
    }
    return new JsonText(
        span, first.startsWith("\"") ? content(first) : null, first.equals("null"), members, items);
  }

  private static String next(Matcher tokens) {
    if (!tokens.find()) {
      throw new UneditableException("it ends inside a value");
    }
    return tokens.group();
  }

  private static String content(String quoted) {
    if (quoted.indexOf('\\') < 0) {
      return quoted.substring(1, quoted.length() - 1);
    }
    try (JsonParser parser = Json.createParser(new StringReader(quoted))) {
      parser.next();
      return parser.getString();
    }
  }

  Optional<JsonText> get(String key) {
    return members.stream()
        .filter(member -> member.name().equals(key))
        .map(Member::value)
        .findFirst();
  }

  /** Returns the items of an array, or else the value itself. */
  List<JsonText> each() {
    return items.isEmpty() ? List.of(this) : items;
  }

  /** Returns the strings that a key has, alone or in an array. */
  List<String> strings(String key) {
    return get(key).stream()
        .flatMap(value -> value.each().stream())
        .flatMap(value -> Optional.ofNullable(value.string()).stream())
        .toList();
  }
}
