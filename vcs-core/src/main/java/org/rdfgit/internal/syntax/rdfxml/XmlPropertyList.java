package org.rdfgit.internal.syntax.rdfxml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.PropertyList;
import org.rdfgit.internal.syntax.PropertyValue;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;

/** A node element, or a property element that describes its object. */
final class XmlPropertyList extends PropertyList {
  /** A property element, or a node element in a collection. */
  static final class Child extends PropertyValue {
    private final XmlElement element;
    private final XmlElement parent;
    private final XmlStyle style;

    Child(String predicate, XmlElement element, XmlElement parent, XmlStyle style) {
      super(predicate, "", element.span());
      this.element = element;
      this.parent = parent;
      this.style = style;
    }

    @Override
    protected Optional<String> textFor(Value other) {
      EditBuffer text = style.text;
      String indent = text.indent(span.start());
      if (predicate.isEmpty()) {
        return XmlStyle.fitsCollection(other)
            ? Optional.of(style.member(other, indent, parent))
            : Optional.empty();
      }
      if (Terms.isLiteral(object)
          && Terms.isLiteral(other.key())
          && !element.isEmptyTag()
          && element.rdf("parseType") == null
          && suffix(object).equals(suffix(other.key()))) {
        return Optional.of(
            text.slice(element.open)
                + style.content(Literal.parse(other.key()))
                + text.slice(element.close));
      }
      return Optional.of(style.property(other, indent, parent));
    }

    private static String suffix(String literal) {
      return literal.substring(literal.lastIndexOf('"'));
    }
  }

  /** The type that the element's name gives. */
  @Nullable PropertyValue typeInName;

  private final boolean open;
  private final XmlElement element;
  private final XmlStyle style;

  XmlPropertyList(
      String subject,
      String graph,
      boolean anonymous,
      boolean open,
      XmlElement element,
      XmlStyle style) {
    super(subject, graph, anonymous);
    this.open = open;
    this.element = element;
    this.style = style;
  }

  @Override
  protected boolean isOpen() {
    return open;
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
    String indent =
        element.children.isEmpty() || !text.startsLine(element.children.get(0).open.start())
            ? outer + style.unit()
            : text.indent(element.children.get(0).open.start());
    List<PropertyValue> kept =
        items.stream().filter(item -> item instanceof Child && !removed.contains(item)).toList();
    Map<String, PropertyValue> lastByPredicate = new HashMap<>();
    kept.forEach(item -> lastByPredicate.put(item.predicate, item));
    StringBuilder first = new StringBuilder();
    for (Value value : rest) {
      String line = text.newline + indent + style.property(value, indent, element);
      if (kept.isEmpty()) {
        first.append(line);
      } else {
        PropertyValue last =
            lastByPredicate.getOrDefault(value.predicate(), kept.get(kept.size() - 1));
        text.insert(text.afterTrailingComment(last.span.end()), line);
      }
    }
    if (!first.isEmpty() && element.isEmptyTag()) {
      text.replace(
          element.open.end() - 2,
          element.open.end(),
          ">" + first + text.newline + outer + "</" + name + '>');
    } else if (!first.isEmpty()) {
      text.insert(element.open.end(), first.toString());
    }
  }

  /** Names the element after a type that it takes out of the values, or after none. */
  private String rename(List<Value> values) {
    String name = style.takeType(values, element);
    style.text.replace(
        element.open.start() + 1, element.open.start() + 1 + element.name.length(), name);
    if (!element.isEmptyTag()) {
      style.text.replace(element.close.start(), element.close.end(), "</" + name + '>');
    }
    return name;
  }
}
