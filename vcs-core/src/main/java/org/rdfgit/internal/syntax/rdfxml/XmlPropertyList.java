package org.rdfgit.internal.syntax.rdfxml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.syntax.Comments;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.PropertyList;
import org.rdfgit.internal.syntax.PropertyValue;
import org.rdfgit.internal.syntax.xml.XmlElement;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;

/** A node element, or a property element that describes its object. */
final class XmlPropertyList extends PropertyList {
  /** The values that are property elements, and not a part of the start tag. */
  final List<PropertyValue> children = new ArrayList<>();

  /** The type that the element's name gives. */
  @Nullable PropertyValue typeInName;

  private final XmlElement element;
  private final XmlStyle style;

  XmlPropertyList(
      String subject, String graph, boolean anonymous, XmlElement element, XmlStyle style) {
    super(subject, graph, anonymous);
    this.element = element;
    this.style = style;
  }

  /** Returns a new property element in place of one. A like literal keeps the tags as they are. */
  String replacement(XmlElement old, String object, Value value) {
    boolean keepsTags =
        Terms.isLiteral(object) && Terms.isLiteral(value.key()) && !old.isEmptyTag();
    if (keepsTags && old.rdf("parseType") == null && suffix(object).equals(suffix(value.key()))) {
      String content = style.content(Literal.parse(value.key()));
      return style.text.slice(old.open) + content + style.text.slice(old.close);
    }
    return style.property(value, style.text.indent(old.open.start()), element);
  }

  private static String suffix(String literal) {
    return literal.substring(literal.lastIndexOf('"'));
  }

  @Override
  protected void edit(Set<PropertyValue> removed, List<Value> added) {
    EditBuffer text = style.text;
    List<Value> rest = new ArrayList<>(added);
    String name = removed.contains(typeInName) ? rename(rest) : element.name;
    removed.stream()
        .filter(item -> !item.equals(typeInName))
        .forEach(item -> Comments.deleteWith(text, item.span));
    String indent = indent();
    List<PropertyValue> kept = children.stream().filter(item -> !removed.contains(item)).toList();
    if (!kept.isEmpty()) {
      for (Map.Entry<PropertyValue, List<Value>> next : followers(kept, rest).entrySet()) {
        int at = text.afterTrailingComment(next.getKey().span.end());
        text.insert(at, lines(next.getValue(), indent));
      }
    } else if (!rest.isEmpty()) {
      insertAtStart(lines(rest, indent), name);
    }
  }

  /** Returns the indentation of the properties. */
  private String indent() {
    EditBuffer text = style.text;
    int first = element.children.isEmpty() ? -1 : element.children.get(0).open.start();
    return first >= 0 && text.startsLine(first)
        ? text.indent(first)
        : text.indent(element.open.start()) + style.unit();
  }

  private void insertAtStart(String lines, String name) {
    EditBuffer text = style.text;
    if (element.isEmptyTag()) {
      String close = text.newline + text.indent(element.open.start()) + "</" + name + '>';
      text.replace(element.open.end() - 2, element.open.end(), ">" + lines + close);
    } else {
      text.insert(text.afterTrailingComment(element.open.end()), lines);
    }
  }

  @Override
  protected List<PropertyValue> separateItems() {
    return children;
  }

  @Override
  protected void insert(
      List<Copy> first, Map<PropertyValue, List<Copy>> following, Set<PropertyValue> commented) {
    if (!first.isEmpty()) {
      insertAtStart(copied(first), element.name);
    }
    following.forEach(
        (item, copies) ->
            style.text.insert(style.text.afterTrailingComment(item.span.end()), copied(copies)));
  }

  private String copied(List<Copy> copies) {
    String line = style.text.newline + indent();
    StringBuilder lines = new StringBuilder();
    for (Copy copy : copies) {
      lines.append(copy.above().isEmpty() ? "" : line + copy.above());
      lines.append(line).append(copy.text().slice(copy.item().span)).append(copy.trailing());
    }
    return lines.toString();
  }

  private String lines(List<Value> values, String indent) {
    Stream<String> lines = values.stream().map(value -> style.property(value, indent, element));
    return lines.map(line -> style.text.newline + indent + line).collect(Collectors.joining());
  }

  /** Names the element after a type that it takes out of the values, or after none. */
  private String rename(List<Value> values) {
    String name = style.takeType(values, element);
    int start = element.open.start() + 1;
    style.text.replace(start, start + element.name.length(), name);
    if (!element.isEmptyTag()) {
      style.text.replace(element.close.start(), element.close.end(), "</" + name + '>');
    }
    return name;
  }
}
