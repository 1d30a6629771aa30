package org.rdfgit.internal.syntax;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Errors;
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
  /** Jena hands a value that starts like a blank node to the profile untouched. */
  static final String RESOLVED = "_:<";

  private static final String JENA_PARSER = "org.apache.jena.riot.lang.rdfxml.rrx.ParserRRX_SAX";

  private final ParseErrors errors;
  private final TermProfile profile;
  private final Deque<String> bases = new ArrayDeque<>();
  private @Nullable Locator locator;

  /** How deep the parser is inside an XML literal, whose attributes are text. */
  private int literalDepth;

  private long textLength;

  RdfXmlParser(ParseErrors errors, TermProfile profile) {
    this.errors = errors;
    this.profile = profile;
  }

  void parse(InputSource source, String base, StreamRDF sink) {
    bases.push(base);
    try {
      Object jena = jenaParser(base, sink);
      setParent(Limits.xmlReader());
      setFeature("http://xml.org/sax/features/namespaces", true);
      setFeature("http://xml.org/sax/features/namespace-prefixes", true);
      setProperty("http://xml.org/sax/properties/lexical-handler", jena);
      setContentHandler((ContentHandler) jena);
      setEntityResolver((EntityResolver) jena);
      parse(source);
    } catch (SAXParseException e) {
      throw Errors.causedBy(
          e,
          errors.at(
              e.getLineNumber(),
              e.getColumnNumber(),
              Errors.describe(e)
                  .replaceFirst(
                      "(?s)^JAXP0001000[147].*",
                      "its XML entities expand more than 10 million times, or to more than 200 million characters")));
    } catch (SAXException | IOException e) {
      // The content throws no IOException, so this one is about the encoding.
      throw Errors.causedBy(
          e, errors.at(line(), column(), "this XML cannot be decoded: " + Errors.describe(e)));
    } catch (javax.xml.parsers.ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Jena offers no way to put a filter in front of this class, and does not make it public. */
  private Object jenaParser(String base, StreamRDF sink) {
    try {
      java.lang.reflect.Constructor<?> constructor =
          Class.forName(JENA_PARSER)
              .getDeclaredConstructor(
                  String.class, ParserProfile.class, StreamRDF.class, Context.class);
      constructor.setAccessible(true);
      return constructor.newInstance(base, profile, sink, new Context());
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
  public void startElement(String namespace, String local, String name, Attributes attributes)
      throws SAXException {
    textLength = 0;
    if (bases.size() > Limits.DEPTH) {
      throw errors.at(line(), column(), Limits.TOO_DEEP);
    }
    String ownBase = attributes.getValue(javax.xml.XMLConstants.XML_NS_URI, "base");
    bases.push(ownBase == null ? bases.element() : resolve(ownBase));
    for (int i = 0; literalDepth == 0 && i < attributes.getLength(); i++) {
      String attribute = attributes.getLocalName(i);
      if ((attribute.equals("about") || attribute.equals("resource"))
          && attributes.getURI(i).equals(Vocabulary.RDF_NS)
          && !attributes.getValue(i).startsWith("_:")) {
        AttributesImpl changed = new AttributesImpl(attributes);
        changed.setValue(i, RESOLVED + resolve(attributes.getValue(i)));
        attributes = changed;
      }
    }
    String parseType = attributes.getValue(Vocabulary.RDF_NS, "parseType");
    if (literalDepth > 0
        || (parseType != null
            && !parseType.equals("Resource")
            && !parseType.equals("Collection"))) {
      literalDepth++;
    }
    super.startElement(namespace, local, name, attributes);
  }

  @Override
  public void characters(char[] text, int start, int length) throws SAXException {
    textLength += length;
    if (textLength > Limits.TERM_BYTES) {
      throw errors.at(line(), column(), Limits.TOO_LONG);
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
    profile.setBaseIRI(bases.element());
    return profile.resolveIRI(reference, line(), column());
  }

  private long line() {
    return locator == null ? 0 : locator.getLineNumber();
  }

  private long column() {
    return locator == null ? 0 : locator.getColumnNumber();
  }
}
