package org.rdfgit.internal.syntax.xml;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.SourceText;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;

/** An element as the XML parser sees it, with the places of its tags in the text. */
public final class XmlElement {
  public final String name;
  public final String iri;
  public final Attributes attributes;
  public final Span open;
  public final List<XmlElement> children = new ArrayList<>();
  public final StringBuilder content = new StringBuilder();

  /** What is in scope: the base IRI, the language, and the namespaces by prefix. */
  public String base;

  public String language = "";
  public Map<String, String> namespaces = Map.of();

  /** The end tag; for an empty element, the only tag. */
  public Span close;

  private XmlElement(String name, String iri, Attributes attributes, Span open, String base) {
    this.name = name;
    this.iri = Terms.iri(iri);
    this.attributes = new AttributesImpl(attributes);
    this.open = open;
    this.base = base;
    close = open;
  }

  /** Returns a root that declares only {@code rdf:}. */
  public static XmlElement plainRoot() {
    XmlElement root = new XmlElement("", "", new AttributesImpl(), Span.NONE, "");
    root.namespaces = Map.of("rdf", Vocabulary.RDF_NS);
    return root;
  }

  /** Returns the root of a well-formed document, and adds the places of its comments to a list. */
  public static XmlElement parse(String text, String base, List<Span> comments) {
    Builder builder = new Builder(text, base, comments);
    try {
      XMLReader reader = XmlReaders.create();
      reader.setContentHandler(builder);
      reader.setErrorHandler(builder);
      reader.parse(new InputSource(new StringReader(SourceText.withoutBom(text))));
    } catch (SAXException | IOException | javax.xml.parsers.ParserConfigurationException e) {
      throw new UneditableException(Errors.describe(e), e);
    }
    return builder.open.element().children.get(0);
  }

  public @Nullable String rdf(String attribute) {
    return attributes.getValue(Vocabulary.RDF_NS, attribute);
  }

  public boolean isEmptyTag() {
    return close.equals(open);
  }

  public Span span() {
    return new Span(open.start(), close.end());
  }

  public String resolve(String reference) {
    String valid = Iris.encodeForbidden(reference);
    return Iris.hasScheme(valid) ? valid : Iris.resolve(base, valid);
  }

  /** Finds each tag in the text as the parser reports it. */
  private static final class Builder extends DefaultHandler {
    private final String text;
    private final List<Span> comments;
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private int position;
    private @Nullable Locator locator;

    Builder(String text, String base, List<Span> comments) {
      this.text = text;
      this.comments = comments;
      open.push(new XmlElement("", "", new AttributesImpl(), Span.NONE, base));
    }

    @Override
    public void startElement(String namespace, String local, String name, Attributes attributes) {
      XmlElement parent = open.element();
      Span tag = nextTag('<' + name);
      XmlElement element = new XmlElement(name, namespace + local, attributes, tag, parent.base);
      String base = attributes.getValue(XMLConstants.XML_NS_URI, "base");
      String language = attributes.getValue(XMLConstants.XML_NS_URI, "lang");
      element.base = element.resolve(base == null ? parent.base : base);
      element.language = language == null ? parent.language : language;
      element.namespaces = parent.namespaces;
      for (int i = 0; i < attributes.getLength(); i++) {
        if ((attributes.getQName(i) + ':').startsWith("xmlns:")) {
          element.namespaces = new TreeMap<>(element.namespaces);
          element.namespaces.put(
              attributes.getQName(i).replaceFirst("xmlns:?", ""), attributes.getValue(i));
        }
      }
      parent.children.add(element);
      open.push(element);
    }

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
    }

    @Override
    public void skippedEntity(String name) throws SAXException {
      throw new SAXParseException(
          "the entity &" + name + "; is outside the file, and is not read", locator);
    }

    @Override
    public void characters(char[] chars, int start, int length) {
      open.element().content.append(chars, start, length);
    }

    @Override
    public void endElement(String namespace, String local, String name) {
      XmlElement element = open.pop();
      if (text.charAt(element.open.end() - 2) != '/') {
        element.close = nextTag("</" + name);
      }
    }

    private Span nextTag(String expected) {
      while (true) {
        int start = after("<") - 1;
        if (text.startsWith("<!--", start)) {
          comments.add(new Span(start, after("-->")));
        } else if (text.startsWith("<![", start) || text.startsWith("<?", start)) {
          after(text.charAt(position) == '?' ? "?>" : "]]>");
        } else if (text.startsWith("<!", start)) {
          passTag();
        } else if (text.startsWith(expected, start)) {
          return new Span(start, passTag());
        } else {
          throw new UneditableException("an entity holds elements");
        }
      }
    }

    /** Passes to the end of a tag, or to the bracket that opens a DOCTYPE's declarations. */
    private int passTag() {
      for (char c; (c = text.charAt(position++)) != '>' && c != '['; ) {
        if (c == '"' || c == '\'') {
          after(String.valueOf(c));
        }
      }
      return position;
    }

    private int after(String delimiter) {
      int at = text.indexOf(delimiter, position);
      if (at < 0) {
        throw new UneditableException("an entity holds elements");
      }
      position = at + delimiter.length();
      return position;
    }
  }
}
