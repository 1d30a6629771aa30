package org.rdfgit.internal.syntax.owlxml;

import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import javax.xml.XMLConstants;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.RelativeIris;
import org.rdfgit.internal.syntax.owl.Header;
import org.rdfgit.internal.syntax.owl.IriNames;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.syntax.xml.XmlElement;
import org.rdfgit.internal.term.Iris;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.NodeID;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.owlxml.renderer.OWLXMLObjectRenderer;
import org.semanticweb.owlapi.owlxml.renderer.OWLXMLWriter;
import org.semanticweb.owlapi.vocab.OWLFacet;
import org.semanticweb.owlapi.vocab.OWLXMLVocabulary;

/** Writes one part at a time as an element, with the prefixes and the indentation of a file. */
final class OwlXmlElements extends OWLXMLWriter {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();
  private final IriNames names;
  private final @Nullable String base;
  private final String fileBase;
  private final String tagPrefix;
  private final String lineStart;
  private final String step;

  /** Whether the last start tag may still get attributes. */
  private boolean inTag;

  private boolean holdsText;

  OwlXmlElements(OntologyText file, XmlElement root) {
    super(Writer.nullWriter(), null);
    names = new IriNames(file, file.prefixes::containsKey);
    base = base(root);
    fileBase = root.base;
    tagPrefix = root.name.substring(0, root.name.indexOf(':') + 1);
    EditBuffer text = file.text;
    String indent =
        root.children.isEmpty() ? "    " : text.indent(root.children.get(0).open.start());
    lineStart = text.newline + indent;
    step =
        root.children.stream()
            .filter(child -> !child.children.isEmpty())
            .findFirst()
            .map(
                child ->
                    Strings.CS.removeStart(text.indent(child.children.get(0).open.start()), indent))
            .filter(deeper -> !deeper.isEmpty())
            .orElse("    ");
  }

  static String localName(XmlElement element) {
    return element.name.substring(element.name.indexOf(':') + 1);
  }

  /** Returns the root's {@code xml:base}, if it has one. */
  static @Nullable String base(XmlElement root) {
    String base = root.attributes.getValue(XMLConstants.XML_NS_URI, "base");
    return base == null || Iris.hasScheme(base) ? base : root.base;
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&apos;")
        .replace("\r", "&#13;");
  }

  /** Returns the white space before a child of the root. */
  String lineStart() {
    return lineStart;
  }

  String write(OWLObject part) {
    out.setLength(0);
    Header.imported(part)
        .ifPresentOrElse(
            iri -> textElement(OWLXMLVocabulary.IMPORT, iri.toString()),
            () -> part.accept(new OWLXMLObjectRenderer(this)));
    return out.toString();
  }

  @Override
  public void writeStartElement(OWLXMLVocabulary name) {
    out.append(inTag ? ">" : "").append(open.isEmpty() ? "" : lineStart + step.repeat(open.size()));
    open.push(tagPrefix + name.getShortForm());
    out.append('<').append(open.element());
    inTag = true;
  }

  @Override
  public void writeEndElement() {
    String name = open.pop();
    out.append(
        inTag ? "/>" : (holdsText ? "" : lineStart + step.repeat(open.size())) + "</" + name + '>');
    inTag = false;
    holdsText = false;
  }

  @Override
  public void writeTextContent(String text) {
    out.append('>').append(escape(text));
    inTag = false;
    holdsText = true;
  }

  @Override
  public void writeIRIAttribute(IRI iri) {
    Optional<String> name = abbreviate(iri);
    attribute(name.isPresent() ? "abbreviatedIRI" : "IRI", name.orElse(relative(iri)));
  }

  @Override
  public void writeIRIElement(IRI iri) {
    Optional<String> name = abbreviate(iri);
    textElement(
        name.isPresent() ? OWLXMLVocabulary.ABBREVIATED_IRI_ELEMENT : OWLXMLVocabulary.IRI_ELEMENT,
        name.orElse(relative(iri)));
  }

  private Optional<String> abbreviate(IRI iri) {
    return relative(iri).contentEquals(iri) ? names.abbreviate(iri) : Optional.empty();
  }

  private String relative(IRI iri) {
    String full = iri.toString();
    if (base == null) {
      return RelativeIris.shorten(full, fileBase);
    }
    String rest = full.startsWith(base) ? full.substring(base.length()) : full;
    return Iris.hasScheme(rest) ? full : rest;
  }

  @Override
  public void writeDatatypeAttribute(OWLDatatype datatype) {
    attribute("datatypeIRI", datatype.getIRI().toString());
  }

  @Override
  public void writeNodeIDAttribute(NodeID id) {
    attribute("nodeID", id.getID());
  }

  @Override
  public void writeLangAttribute(String language) {
    attribute("xml:lang", language);
  }

  @Override
  public void writeCardinalityAttribute(int cardinality) {
    attribute("cardinality", String.valueOf(cardinality));
  }

  @Override
  public void writeFacetAttribute(OWLFacet facet) {
    attribute("facet", facet.getIRI().toString());
  }

  private void attribute(String name, String value) {
    out.append(' ').append(name).append("=\"").append(escape(value)).append('"');
  }

  private void textElement(OWLXMLVocabulary name, String text) {
    writeStartElement(name);
    writeTextContent(text);
    writeEndElement();
  }
}
