package org.rdfgit.internal.syntax.jsonld;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Prints edited JSON. What was read keeps its white space, and what is new gets the file's. */
final class JsonPrinter {
  private static final Pattern INDENT = Pattern.compile("\\n([ \\t]+)\\S");

  private final StringBuilder out = new StringBuilder();
  private final String newline;
  private final String step;
  private final String colon;
  private final String space;

  /** That of the line that is being printed. */
  private String indent = "";

  private JsonPrinter(String text, JsonText root) {
    Matcher indented = INDENT.matcher(text);
    newline = text.contains("\r\n") ? "\r\n" : "\n";
    step = indented.find() ? indented.group(1) : "";
    colon = Objects.requireNonNullElse(firstColon(root), ": ");
    space = colon.endsWith(" ") ? " " : "";
  }

  /** Returns a text in which the value that was read from it is as it is now. */
  static String print(String text, JsonText root) {
    JsonPrinter printer = new JsonPrinter(text, root);
    printer.out.append(text, 0, root.span.start());
    printer.value(root, null, text.strip().contains("\n"));
    return printer.out.append(text, root.span.end(), text.length()).toString();
  }

  private static @Nullable String firstColon(JsonText value) {
    String found = value.colon == null || value.colon.contains("\n") ? null : value.colon;
    for (int i = 0; found == null && i < value.children.size(); i++) {
      found = firstColon(value.children.get(i));
    }
    return found;
  }

  /**
   * Prints a value without its key.
   *
   * @param neighbour the nearest value before it that shows how to lay it out
   * @param mayBreak whether what holds it takes several lines
   */
  private void value(JsonText value, @Nullable JsonText neighbour, boolean mayBreak) {
    out.append(value.token);
    if (value.isScalar()) {
      return;
    }
    String opening = value.afterOpening;
    String closing = value.beforeClosing;
    if (!value.children.isEmpty()) {
      if (opening == null ? breaks(value, neighbour, mayBreak) : value.hasMoved) {
        opening = newline + indent + step;
        closing = newline + indent;
      } else if (opening == null) {
        boolean follows = neighbour != null && !neighbour.isMultiline();
        opening = follows && neighbour != null ? neighbour.afterOpening : null;
        opening = opening != null ? opening : value.isObject() ? space : "";
        closing = opening;
      }
      children(value.children, opening);
    }
    gap(closing);
    out.append(value.isObject() ? '}' : ']');
  }

  private static boolean breaks(JsonText value, @Nullable JsonText neighbour, boolean mayBreak) {
    if (value.children.stream().anyMatch(JsonText::isMultiline)) {
      return true;
    } else if (neighbour != null) {
      return neighbour.isMultiline();
    }
    boolean isFlat = value.children.stream().allMatch(JsonText::isScalar);
    return mayBreak && !(isFlat && (value.isArray() || value.children.size() <= 2));
  }

  private void children(List<JsonText> children, String opening) {
    String separator =
        children.stream()
            .map(child -> child.afterComma)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(opening.contains("\n") ? opening : space);
    JsonText object = null;
    JsonText array = null;
    for (int i = 0; i < children.size(); i++) {
      JsonText child = children.get(i);
      out.append(i == 0 ? "" : ",");
      gap(i == 0 ? opening : Objects.requireNonNullElse(child.afterComma, separator));
      if (child.key != null) {
        out.append(child.key.token).append(Objects.requireNonNullElse(child.colon, colon));
      }
      value(child, child.isObject() ? object : array, separator.contains("\n"));
      gap(i + 1 < children.size() ? child.beforeComma : "");
      if (child.afterOpening != null && !child.name().equals("@context")) {
        object = child.isObject() ? child : object;
        array = child.isArray() ? child : array;
      }
    }
  }

  private void gap(String whiteSpace) {
    out.append(whiteSpace);
    int lineBreak = whiteSpace.lastIndexOf('\n');
    indent = lineBreak < 0 ? indent : whiteSpace.substring(lineBreak + 1);
  }
}
