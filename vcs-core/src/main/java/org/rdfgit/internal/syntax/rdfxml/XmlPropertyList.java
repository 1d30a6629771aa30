package org.rdfgit.internal.syntax.rdfxml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.diff.Value;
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
        .forEach(item -> text.delete(item.span.start(), item.span.end()));
    String outer = text.indent(element.open.start());
    int first = element.children.isEmpty() ? -1 : element.children.get(0).open.start();
    String indent =
        first >= 0 && text.startsLine(first) ? text.indent(first) : outer + style.unit();
    List<PropertyValue> kept = children.stream().filter(item -> !removed.contains(item)).toList();
    if (!kept.isEmpty()) {
      for (Map.Entry<PropertyValue, List<Value>> next : followers(kept, rest).entrySet()) {
        int at = text.afterTrailingComment(next.getKey().span.end());
        text.insert(at, lines(next.getValue(), indent));
      }
    } else if (!rest.isEmpty() && element.isEmptyTag()) {
      String content = ">" + lines(rest, indent) + text.newline + outer + "</" + name + '>';
      text.replace(element.open.end() - 2, element.open.end(), content);
    } else if (!rest.isEmpty()) {
      text.insert(element.open.end(), lines(rest, indent));
    }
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
