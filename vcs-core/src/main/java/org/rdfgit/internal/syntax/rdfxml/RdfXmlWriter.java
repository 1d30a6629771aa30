package org.rdfgit.internal.syntax.rdfxml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.jena.util.XMLChar;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.TextOutput;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.syntax.xml.XmlCharacters;
import org.rdfgit.internal.syntax.xml.XmlElement;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Writes flat RDF/XML, one {@code rdf:Description} a subject. */
public final class RdfXmlWriter {

  /** The names in the RDF namespace that mean something else as a property element. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "RDF|ID|about|parseType|resource|nodeID|datatype|Description|li|aboutEach|aboutEachPrefix"
              + "|bagID|annotation|annotationNodeID");

  private final Map<String, String> prefixByNamespace = new LinkedHashMap<>();
  private final XmlElement root = XmlElement.plainRoot();
  private final XmlStyle style = new XmlStyle(new EditBuffer("", XmlStyle.COMMENT), root);
  private final TextOutput out;

  RdfXmlWriter(WriteContext to) {
    out = to.text();
    prefixByNamespace.put(Vocabulary.RDF_NS, "rdf");
    to.prefixes().asMap().forEach(this::declare);
  }

  private void declare(String prefix, String namespace) {
    boolean reserved =
        prefix.equals("rdf")
            || prefix.toLowerCase(Locale.ROOT).startsWith("xml")
            || namespace.startsWith("http://www.w3.org/XML/");
    if (XMLChar.isValidNCName(prefix) && !reserved) {
      prefixByNamespace.putIfAbsent(namespace, prefix);
    }
  }

  void write(Cursor<List<Statement>> subjects) {
    out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF");
    prefixByNamespace.forEach(
        (namespace, prefix) -> out.write("\n   ").write(attribute("xmlns:" + prefix, namespace)));
    out.write(">\n");
    for (List<Statement> group; (group = subjects.next()) != null; ) {
      String about = style.reference("about", withXmlLabel(group.get(0).subject()), root);
      out.write("\n  <rdf:Description" + about + ">\n");
      group.forEach(this::writeProperty);
      out.write("  </rdf:Description>\n");
    }
    out.write("\n</rdf:RDF>\n");
  }

  static @Nullable String unsupportedPart(Statement statement) {
    String predicate = Terms.iriOf(statement.predicate());
    int split = localNameStart(predicate);
    if (split == predicate.length()
        || (predicate.substring(0, split).equals(Vocabulary.RDF_NS)
            && RESERVED.matcher(predicate.substring(split)).matches())) {
      return "a predicate that gives no XML element name";
    }
    if (!Terms.isLiteral(statement.object())) {
      return Terms.isTriple(statement.object()) ? "a triple term" : null;
    }
    if (!Literal.parse(statement.object()).direction().isEmpty()) {
      return "a text direction";
    }
    return XmlCharacters.holdsControl(statement.object()) ? "a control character" : null;
  }

  private void writeProperty(Statement statement) {
    String predicate = Terms.iriOf(statement.predicate());
    int split = localNameStart(predicate);
    String namespace = predicate.substring(0, split);
    String prefix = prefixByNamespace.get(namespace);
    String name = (prefix == null ? "" : prefix + ':') + predicate.substring(split);
    String declaration = prefix == null ? attribute("xmlns", namespace) : "";
    String object = withXmlLabel(statement.object());
    out.write("    ").write(style.termProperty(name, declaration, object, root)).write("\n");
  }

  /** Returns where the longest XML name at the end of an IRI starts; its length if none does. */
  static int localNameStart(String iri) {
    int start = iri.length();
    for (int i = iri.length() - 1; i >= 0 && XMLChar.isNCName(iri.charAt(i)); i--) {
      if (XMLChar.isNCNameStart(iri.charAt(i))) {
        start = i;
      }
    }
    return start;
  }

  /** A label may start with a digit, and an XML name may not. */
  private static String withXmlLabel(String term) {
    return Terms.isBlank(term) ? "_:n" + term.substring(2) : term;
  }

  static String attribute(String name, String value) {
    return ' ' + name + "=\"" + escape(value) + '"';
  }

  /** Attribute values here are IRIs and tags, which hold no quote and no white space. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\r", "&#13;");
  }
}
