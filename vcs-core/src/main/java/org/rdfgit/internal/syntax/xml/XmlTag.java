package org.rdfgit.internal.syntax.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A start tag and the text after it, whose parts can be changed while its layout stays. */
public final class XmlTag {
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\G(\\s*+)([^\\s=]++)(\\s*+=\\s*+([\"']))((?s:.*?))\\4");

  /** An attribute's value, or the text of an element. */
  public final class Value {
    private final String written;
    private @Nullable String changed;

    private Value(String written) {
      this.written = written;
    }

    /** Returns the value without entities. */
    public String get() {
      return entities.read(written);
    }

    public void set(String value) {
      changed = entities.write(written, value);
    }

    @Override
    public String toString() {
      return changed == null ? entities.keep(written) : changed;
    }
  }

  /** An attribute, with the white space before it. */
  public static final class Attribute {
    public String name;
    public final Value value;
    private final String space;
    private final String opening;

    private Attribute(String space, String name, String opening, Value value) {
      this.space = space;
      this.name = name;
      this.opening = opening;
      this.value = value;
    }
  }

  public String name;
  public final List<Attribute> attributes = new ArrayList<>();

  /** The text up to the next tag or comment. */
  public final Value text;

  private final XmlEntities entities;
  private final String end;
  private final StringBuilder declarations = new StringBuilder();

  /** Takes a tag's name, the rest of it with the closing bracket, and the text that follows. */
  XmlTag(String name, String rest, String following, XmlEntities entities) {
    this.name = name;
    this.entities = entities;
    Matcher match = ATTRIBUTE.matcher(rest);
    int done = 0;
    while (match.find()) {
      attributes.add(
          new Attribute(match.group(1), match.group(2), match.group(3), new Value(match.group(5))));
      done = match.end();
    }
    end = rest.substring(done);
    text = new Value(following);
  }

  boolean isEmpty() {
    return end.endsWith("/>");
  }

  /** Adds the declaration of a namespace. */
  public void declare(String prefix, String namespace) {
    declarations.append(" xmlns:").append(prefix).append("=\"");
    declarations.append(XmlEntities.escape(namespace)).append('"');
  }

  @Override
  public String toString() {
    StringBuilder tag = new StringBuilder("<").append(name).append(declarations);
    for (Attribute attribute : attributes) {
      tag.append(attribute.space).append(attribute.name).append(attribute.opening);
      tag.append(attribute.value).append(attribute.opening.charAt(attribute.opening.length() - 1));
    }
    return tag.append(end).append(text).toString();
  }
}
