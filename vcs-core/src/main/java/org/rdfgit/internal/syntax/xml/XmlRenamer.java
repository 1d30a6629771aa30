package org.rdfgit.internal.syntax.xml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.internal.syntax.DeclarationMoves.Declared;
import org.rdfgit.internal.syntax.RenameScope;
import org.rdfgit.internal.syntax.Replacements;

/**
 * One pass of a rename over a well-formed document. It sees to entities, namespaces, bases and
 * headings, and leaves the other parts of each tag to its syntax.
 */
public abstract class XmlRenamer {
  private static final Pattern MARKUP =
      Pattern.compile(
          String.join(
              "|",
              "<(?<name>[^\\s<>/!?]++)(?<rest>(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>)(?<text>[^<]*+)",
              "</[^\\s>]++(?<closing>\\s*+>)",
              "(?<comment><!--.*?-->)",
              "(?<start><!ENTITY\\s++(?<entity>[^\\s%]++)\\s++(?<quote>[\"']))(?<value>.*?)\\k<quote>",
              "<!\\[CDATA\\[.*?]]>",
              "<\\?.*?\\?>",
              "(?<reference>&[^&;\\s]++;)"),
          Pattern.DOTALL);
  private static final Pattern HEADING = Pattern.compile("^<!--\\s+(\\w+:\\S+)\\s+-->$");

  /** An element whose end is still to come, under its new name. */
  private record Open(String name, RenameScope scope, boolean holdsLiteral) {}

  private final XmlEntities entities = new XmlEntities();
  private final Deque<Open> open = new ArrayDeque<>();

  protected XmlRenamer(RenameScope scope) {
    open.push(new Open("", scope, false));
  }

  /** Renames in a start tag, and tells whether all that its element holds is a literal. */
  protected abstract boolean rename(XmlTag tag, RenameScope scope);

  /** Renames in a whole document. */
  public final String rename(String text) {
    return Replacements.all(MARKUP, text, this::markup);
  }

  private String markup(Matcher match) {
    Open parent = open.element();
    if (match.group("name") != null) {
      return start(
          new XmlTag(match.group("name"), match.group("rest"), match.group("text"), entities),
          parent);
    }
    if (match.group("closing") != null && open.size() > 1) {
      return "</" + open.pop().name() + match.group("closing");
    }
    if (match.group("comment") != null && !parent.holdsLiteral()) {
      return Replacements.groups(HEADING, match.group(), iri -> heading(iri, parent.scope()));
    }
    if (match.group("entity") != null) {
      return match.group("start")
          + entities.declare(match.group("entity"), match.group("value"), parent.scope().moves())
          + match.group("quote");
    }
    return match.group("reference") == null ? match.group() : entities.keep(match.group());
  }

  /** A comment cannot hold two hyphens in a row. */
  private static String heading(String written, RenameScope scope) {
    return scope.moves().iri(written.replace("&#45;&#45;", "--")).replace("--", "&#45;&#45;");
  }

  private String start(XmlTag tag, Open parent) {
    RenameScope scope = parent.scope();
    boolean holdsLiteral = parent.holdsLiteral();
    if (!holdsLiteral) {
      for (XmlTag.Attribute attribute : tag.attributes) {
        scope = declare(attribute, scope);
      }
      holdsLiteral = rename(tag, scope);
    }
    if (!tag.isEmpty()) {
      open.push(new Open(tag.name, scope, holdsLiteral));
    }
    return tag.toString();
  }

  private static RenameScope declare(XmlTag.Attribute attribute, RenameScope scope) {
    if (attribute.name.equals("xml:base")) {
      Declared base = scope.moves().base(scope.resolve(attribute.value.get()));
      attribute.value.set(scope.respell(attribute.value.get(), base.now()));
      return scope.withBase(base);
    }
    if (attribute.name.equals("xmlns") || attribute.name.startsWith("xmlns:")) {
      Declared namespace = scope.moves().namespace(attribute.value.get());
      attribute.value.set(namespace.now());
      return scope.withPrefix(attribute.name.replaceFirst("xmlns:?", ""), namespace);
    }
    return scope;
  }
}
