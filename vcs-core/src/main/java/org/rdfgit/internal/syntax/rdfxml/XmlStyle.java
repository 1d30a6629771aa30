package org.rdfgit.internal.syntax.rdfxml;

import static org.rdfgit.internal.syntax.rdfxml.RdfXmlWriter.attribute;
import static org.rdfgit.internal.syntax.rdfxml.RdfXmlWriter.escape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.util.XMLChar;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.RelativeIris;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.syntax.xml.XmlElement;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Writes new RDF/XML the way that a file's own is written, for the scope of a parent element. */
final class XmlStyle {
  static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?-->");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?<=\\s)([^\\s=]+)\\s*=\\s*(?:\"[^\"]*\"|'[^']*')");
  private static final Pattern ENTITY =
      Pattern.compile("<!ENTITY\\s+([\\w.-]+)\\s+[\"']([^\"'&%]+[/#_])[\"']");

  final EditBuffer text;
  private final String unit;
  private final Map<String, String> entities = new HashMap<>();

  XmlStyle(EditBuffer text, XmlElement root) {
    this.text = text;
    Stream<String> indents = root.children.stream().map(child -> text.indent(child.open.start()));
    unit = indents.filter(indent -> !indent.isEmpty()).findFirst().orElse("  ");
    String prolog = COMMENT.matcher(text.slice(0, root.open.start())).replaceAll("");
    ENTITY.matcher(prolog).results().forEach(m -> entities.putIfAbsent(m.group(2), m.group(1)));
  }

  String unit() {
    return unit;
  }

  Span attributeSpan(XmlElement element, String name) {
    Matcher attribute =
        ATTRIBUTE.matcher(text.chars).region(element.open.start(), element.open.end());
    while (attribute.find()) {
      if (attribute.group(1).equals(name)) {
        return new Span(attribute.start(), attribute.end());
      }
    }
    throw new UneditableException("its DTD supplies attributes");
  }

  /** Writes a node element. An empty subject is a blank node without a label. */
  String node(String subject, List<Value> values, String indent, XmlElement scope) {
    List<Value> rest = new ArrayList<>(values);
    String name = takeType(rest, scope);
    List<String> children = rest.stream().map(v -> property(v, indent + unit, scope)).toList();
    String about = subject.isEmpty() ? "" : reference("about", subject, scope);
    return element(name, about, children, indent);
  }

  /** Returns the name for a node element, and takes the type that this states out of the values. */
  String takeType(List<Value> values, XmlElement scope) {
    for (Value value : values) {
      if (value.predicate().equals(Vocabulary.TYPE)
          && Terms.isIri(value.key())
          && !value.key().startsWith('<' + Vocabulary.RDF_NS)) {
        Optional<String> name = name(Terms.iriOf(value.key()), scope);
        if (name.isPresent()) {
          values.remove(value);
          return name.get();
        }
      }
    }
    return rdfName("Description", scope);
  }

  static boolean fitsCollection(Value member) {
    return member.form() != Edit.Form.LIST && !Terms.isLiteral(member.key());
  }

  String member(Value value, String indent, XmlElement scope) {
    return node(value.form() == Edit.Form.TERM ? value.key() : "", value.inside(), indent, scope);
  }

  String property(Value value, String indent, XmlElement scope) {
    String iri = Terms.iriOf(value.predicate());
    int split = RdfXmlWriter.localNameStart(iri);
    Optional<String> known = name(iri, scope);
    String prefix = "ns";
    while (scope.namespaces.containsKey(prefix)) {
      prefix += '_';
    }
    String name = known.orElse(prefix + ':' + iri.substring(split));
    String declaration =
        known.isPresent() ? "" : attribute("xmlns:" + prefix, iri.substring(0, split));
    if (value.form() == Edit.Form.TERM) {
      return termProperty(name, declaration, value.key(), scope);
    }
    String inner = indent + unit;
    boolean isList = value.form() == Edit.Form.LIST;
    if (isList && value.inside().stream().allMatch(XmlStyle::fitsCollection)) {
      List<String> members = value.inside().stream().map(m -> member(m, inner, scope)).toList();
      String parseType = attribute(rdfName("parseType", scope), "Collection");
      return element(name, declaration + parseType, members, indent);
    }
    String node = node("", isList ? firstCell(value.inside()) : value.inside(), inner, scope);
    return element(name, declaration, List.of(node), indent);
  }

  /** Writes a property element whose object is a literal, an IRI or a labelled blank node. */
  String termProperty(String name, String declaration, String term, XmlElement scope) {
    if (!Terms.isLiteral(term)) {
      return '<' + name + declaration + reference("resource", term, scope) + "/>";
    }
    Literal literal = Literal.parse(term);
    String attributes = declaration + literalAttributes(literal, scope);
    return '<' + name + attributes + '>' + content(literal) + "</" + name + '>';
  }

  /** A collection holds only node elements, so any other list is spelt out. */
  private static List<Value> firstCell(List<Value> members) {
    if (members.size() > 200) {
      throw new UneditableException("a list of literals is too long to nest");
    }
    Value first = members.get(0);
    return List.of(
        new Value(Vocabulary.FIRST, first.form(), first.key(), first.inside()),
        members.size() == 1
            ? Value.term(Vocabulary.REST, Vocabulary.NIL)
            : Value.nested(Vocabulary.REST, Edit.Form.LIST, members.subList(1, members.size())));
  }

  String content(Literal literal) {
    return escape(literal.lexical()).replace("\n", text.newline);
  }

  private String literalAttributes(Literal literal, XmlElement scope) {
    if (!literal.datatype().isEmpty()) {
      return iriAttribute(rdfName("datatype", scope), literal.datatype(), scope);
    }
    return literal.language().equals(scope.language)
        ? ""
        : attribute("xml:lang", literal.language());
  }

  private String element(String name, String attributes, List<String> children, String indent) {
    String separator = text.newline + indent + unit;
    String content = separator + String.join(separator, children) + text.newline + indent;
    String rest = children.isEmpty() ? "/>" : '>' + content + "</" + name + '>';
    return '<' + name + attributes + rest;
  }

  String reference(String attribute, String term, XmlElement scope) {
    return Terms.isBlank(term)
        ? attribute(rdfName("nodeID", scope), term.substring(2))
        : iriAttribute(rdfName(attribute, scope), Terms.iriOf(term), scope);
  }

  private String iriAttribute(String name, String whole, XmlElement scope) {
    String iri = RelativeIris.shorten(whole, scope.base);
    String namespace = "";
    for (String known : entities.keySet()) {
      namespace = iri.startsWith(known) && known.length() > namespace.length() ? known : namespace;
    }
    String entity = namespace.isEmpty() ? "" : '&' + entities.get(namespace) + ';';
    return ' ' + name + "=\"" + entity + escape(iri.substring(namespace.length())) + '"';
  }

  static String rdfName(String local, XmlElement scope) {
    return scope.namespaces.entrySet().stream()
        .filter(known -> !known.getKey().isEmpty() && known.getValue().equals(Vocabulary.RDF_NS))
        .map(known -> known.getKey() + ':' + local)
        .findFirst()
        .orElseThrow(() -> new UneditableException("it has no prefix for the RDF namespace"));
  }

  private static Optional<String> name(String iri, XmlElement scope) {
    String name = null;
    int best = 0;
    for (Map.Entry<String, String> known : scope.namespaces.entrySet()) {
      int length = known.getValue().length();
      String prefix = known.getKey().isEmpty() ? "" : known.getKey() + ':';
      // The longest namespace wins, and then a named prefix over the default one.
      int rank = length == 0 ? 0 : 2 * length + (prefix.isEmpty() ? 0 : 1);
      if (rank > best
          && iri.startsWith(known.getValue())
          && XMLChar.isValidNCName(iri.substring(length))) {
        best = rank;
        name = prefix + iri.substring(length);
      }
    }
    return Optional.ofNullable(name);
  }
}
