package org.rdfgit.internal.syntax;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.jena.util.XMLChar;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Writes flat RDF/XML, one {@code rdf:Description} a subject. */
public final class RdfXmlWriter {
  private static final String NAME = "RDF/XML";

  /** The names in the RDF namespace that mean something else as a property element. */
  private static final Set<String> RESERVED =
      Set.of(
          "RDF",
          "ID",
          "about",
          "parseType",
          "resource",
          "nodeID",
          "datatype",
          "Description",
          "li",
          "aboutEach",
          "aboutEachPrefix",
          "bagID",
          "annotation",
          "annotationNodeID");

  private final Map<String, String> prefixByNamespace = new LinkedHashMap<>();
  private final TextOutput out;

  RdfXmlWriter(Prefixes prefixes, TextOutput out) {
    this.out = out;
    prefixByNamespace.put(Vocabulary.RDF_NS, "rdf");
    prefixes
        .asMap()
        .forEach(
            (prefix, namespace) -> {
              boolean reserved =
                  prefix.equals("rdf") || prefix.toLowerCase(Locale.ROOT).startsWith("xml");
              if (XMLChar.isValidNCName(prefix)
                  && !reserved
                  && !namespace.startsWith("http://www.w3.org/XML/")) {
                prefixByNamespace.putIfAbsent(namespace, prefix);
              }
            });
  }

  void write(Cursor<Statement> statements, Scratch scratch) {
    Cursor<List<Statement>> subjects = Descriptions.of(statements, RdfXmlWriter::check, scratch);
    out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF");
    prefixByNamespace.forEach(
        (namespace, prefix) -> out.write("\n   ").write(attribute("xmlns:" + prefix, namespace)));
    out.write(">\n");
    subjects.forEach(
        description -> {
          out.write("\n  <rdf:Description")
              .write(node("rdf:about", description.get(0).subject()))
              .write(">\n");
          description.forEach(this::writeProperty);
          out.write("  </rdf:Description>\n");
        });
    out.write("\n</rdf:RDF>\n");
  }

  /** Refuses a statement that RDF/XML cannot hold. */
  public static void check(Statement statement) {
    String predicate = Terms.iriOf(statement.predicate());
    int split = localNameStart(predicate);
    if (split == predicate.length()
        || (predicate.substring(0, split).equals(Vocabulary.RDF_NS)
            && RESERVED.contains(predicate.substring(split)))) {
      throw Descriptions.cannotWrite(NAME, "a predicate that gives no XML element name", statement);
    }
    if (Terms.isTriple(statement.object())) {
      throw Descriptions.cannotWrite(NAME, "a triple term", statement);
    }
    if (Terms.isLiteral(statement.object())) {
      Literal literal = Literal.parse(statement.object());
      if (!literal.direction().isEmpty()) {
        throw Descriptions.cannotWrite(NAME, "a text direction", statement);
      }
      if (literal
          .lexical()
          .chars()
          .anyMatch(c -> c >= 0xfffe || (c < ' ' && "\t\n\r".indexOf(c) < 0))) {
        throw Descriptions.cannotWrite(NAME, "a control character", statement);
      }
    }
  }

  private void writeProperty(Statement statement) {
    String predicate = Terms.iriOf(statement.predicate());
    int split = localNameStart(predicate);
    String namespace = predicate.substring(0, split);
    String prefix = prefixByNamespace.get(namespace);
    String name = (prefix == null ? "" : prefix + ':') + predicate.substring(split);
    out.write("    <").write(name).write(prefix == null ? attribute("xmlns", namespace) : "");
    if (!Terms.isLiteral(statement.object())) {
      out.write(node("rdf:resource", statement.object())).write("/>\n");
      return;
    }
    Literal literal = Literal.parse(statement.object());
    out.write(literal.language().isEmpty() ? "" : attribute("xml:lang", literal.language()))
        .write(literal.datatype().isEmpty() ? "" : attribute("rdf:datatype", literal.datatype()))
        .write(">" + escape(literal.lexical()) + "</" + name + ">\n");
  }

  /** Returns where the longest XML name at the end of an IRI starts; its length if none does. */
  public static int localNameStart(String iri) {
    int start = iri.length();
    for (int i = iri.length() - 1; i >= 0 && XMLChar.isNCName(iri.charAt(i)); i--) {
      if (XMLChar.isNCNameStart(iri.charAt(i))) {
        start = i;
      }
    }
    return start;
  }

  private static String node(String iriAttribute, String term) {
    // A label may start with a digit, and an XML name may not.
    return Terms.isBlank(term)
        ? attribute("rdf:nodeID", 'n' + term.substring(2))
        : attribute(iriAttribute, Terms.iriOf(term));
  }

  public static String attribute(String name, String value) {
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
