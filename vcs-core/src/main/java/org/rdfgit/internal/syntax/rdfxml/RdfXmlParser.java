package org.rdfgit.internal.syntax.rdfxml;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.DocumentStream;
import org.rdfgit.internal.syntax.FileHead;
import org.rdfgit.internal.syntax.Limits;
import org.rdfgit.internal.syntax.ParseContext;
import org.rdfgit.internal.syntax.TermProfile;
import org.rdfgit.internal.syntax.xml.XmlReaders;
import org.rdfgit.internal.term.Vocabulary;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.EntityResolver;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Runs Jena's RDF/XML parser behind a filter that resolves the IRIs of resources for it. Jena's own
 * resolution rewrites absolute IRIs, fails on odd ones that real ontologies have, and is slow.
 */
final class RdfXmlParser extends XMLFilterImpl {

  private static final Pattern ROOT =
      Pattern.compile("<!--.*?(?:-->|\\z)|<([\\w:.-]+)([^>]*)", Pattern.DOTALL);
  private static final Pattern RDF_12 = Pattern.compile("\\srdf:version\\s*=\\s*[\"']1\\.2");

  private static final String JENA_PARSER = "org.apache.jena.riot.lang.rdfxml.rrx.ParserRRX_SAX";

  private final ParseContext in;
  private final Deque<String> bases = new ArrayDeque<>();
  private @Nullable Locator locator;

  /** How deep the parser is inside an XML literal, whose attributes are text. */
  private int literalDepth;

  private long textLength;

  /** Whether the top-level elements describe a resource each; null before the root. */
  private @Nullable Boolean hasRdfRoot;

  RdfXmlParser(ParseContext in) {
    this.in = in;
  }

  /** RDF/XML may leave out rdf:RDF, so its parser would make statements of almost any XML. */
  static void refuseOtherXml(FileHead head) {
    String text = head.text();
    MatchResult tag =
        ROOT.matcher(text).results().filter(m -> m.group(1) != null).findFirst().orElse(null);
    if (tag != null && tag.group(1).equals("Ontology") && !tag.group(2).contains("rdf:about")) {
      throw head.error("this is OWL/XML, not RDF/XML", FileHead.NO_OWL);
    }
    if (tag != null
        && !tag.group(1).endsWith("RDF")
        && tag.end() < text.length()
        && !text.contains(Vocabulary.RDF_NS)) {
      throw head.error(
          "this is XML with the root <" + tag.group(1) + ">, not RDF/XML",
          "RDF/XML declares the rdf: namespace.");
    }
    if (text.contains("rdf:version") && RDF_12.matcher(text).find()) {
      throw version12(head);
    }
  }

  /** The parser would drop text directions, and take annotations for properties. */
  private static RdfGitException version12(FileHead head) {
    return Errors.badFile(
        head.name(), "this is RDF/XML 1.2, which rdfgit cannot read yet", "Save it as Turtle.");
  }

  private void add(Quad quad) {
    if (quad.getPredicate().getURI().startsWith(Vocabulary.RDF_NS + "annotation")) {
      throw version12(in.input.head());
    }
    in.add(quad);
  }

  void parse() {
    bases.push(in.base);
    in.profile.encodeForbiddenCharacters();
    // RDF/XML forbids these, but Jena only warns of them.
    in.errors.failOn("Not a valid XML NCName", "Reuse of rdf:ID");
    try {
      Object jena = jenaParser();
      setParent(XmlReaders.create());
      setProperty("http://xml.org/sax/properties/lexical-handler", jena);
      setContentHandler((ContentHandler) jena);
      setEntityResolver((EntityResolver) jena);
      // Editors leave the declaration as it was, so a byte-order mark overrules it.
      DocumentStream input = in.input;
      parse(input.isMarked() ? new InputSource(input.text()) : new InputSource(input.bytes()));
    } catch (SAXParseException e) {
      throw XmlReaders.error(e, in.errors);
    } catch (SAXException | IOException e) {
      // The content throws no IOException, so this one is about the encoding.
      throw Errors.causedBy(
          e, in.errors.at(line(), column(), "this XML cannot be decoded: " + Errors.describe(e)));
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Jena offers no way to put a filter in front of this class, and does not make it public. */
  private Object jenaParser() {
    try {
      java.lang.reflect.Constructor<?> constructor =
          Class.forName(JENA_PARSER)
              .getDeclaredConstructor(
                  String.class, ParserProfile.class, StreamRDF.class, Context.class);
      constructor.setAccessible(true);
      return constructor.newInstance(in.base, in.profile, in.stream(this::add), new Context());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not the Jena that rdfgit was built with", e);
    }
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
    super.setDocumentLocator(given);
  }

  @Override
  public void error(SAXParseException e) throws SAXException {
    throw e;
  }

  @Override
  public void startElement(String namespace, String local, String name, Attributes given)
      throws SAXException {
    Attributes attributes = given;
    textLength = 0;
    if (bases.size() > Limits.DEPTH) {
      throw in.errors.at(line(), column(), Limits.TOO_DEEP);
    }
    String ownBase = attributes.getValue(javax.xml.XMLConstants.XML_NS_URI, "base");
    bases.push(ownBase == null ? bases.element() : resolve(ownBase));
    for (int i = 0; literalDepth == 0 && i < attributes.getLength(); i++) {
      String attribute = attributes.getLocalName(i);
      if ((attribute.equals("about") || attribute.equals("resource"))
          && attributes.getURI(i).equals(Vocabulary.RDF_NS)
          && !attributes.getValue(i).startsWith("_:")) {
        AttributesImpl changed = new AttributesImpl(attributes);
        changed.setValue(i, TermProfile.RESOLVED + resolve(attributes.getValue(i)));
        attributes = changed;
      }
    }
    shareNames(namespace, local, given);
    String parseType = attributes.getValue(Vocabulary.RDF_NS, "parseType");
    if (literalDepth > 0
        || (parseType != null
            && !parseType.equals("Resource")
            && !parseType.equals("Collection"))) {
      literalDepth++;
    }
    super.startElement(namespace, local, name, attributes);
  }

  private void shareNames(String namespace, String local, Attributes attributes) {
    for (int i = 0; i < attributes.getLength(); i++) {
      if (attributes.getLocalName(i).equals("ID")) {
        // A file may have each only once.
        String id = attributes.getValue(i);
        in.share(() -> "ID " + id);
      }
    }
    if (hasRdfRoot == null) {
      hasRdfRoot = namespace.equals(Vocabulary.RDF_NS) && local.equals("RDF");
    }
    if (!hasRdfRoot) {
      in.share(() -> "root");
    }
  }

  @Override
  public void characters(char[] text, int start, int length) throws SAXException {
    textLength += length;
    if (textLength > Limits.TERM_BYTES) {
      throw in.errors.at(line(), column(), Limits.TOO_LONG);
    }
    super.characters(text, start, length);
  }

  @Override
  public void endElement(String namespace, String local, String name) throws SAXException {
    super.endElement(namespace, local, name);
    bases.pop();
    literalDepth = Math.max(0, literalDepth - 1);
  }

  private String resolve(String reference) {
    in.profile.setBaseIRI(bases.element());
    return in.profile.resolveIRI(reference, line(), column());
  }

  private long line() {
    return locator == null ? 0 : locator.getLineNumber();
  }

  private long column() {
    return locator == null ? 0 : locator.getColumnNumber();
  }
}
