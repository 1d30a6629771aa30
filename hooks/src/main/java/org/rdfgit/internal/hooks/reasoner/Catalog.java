package org.rdfgit.internal.hooks.reasoner;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.jena.util.JenaXMLInput;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.term.Iris;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * One OASIS XML catalog of a tree. The JDK's reader of catalogs is not used, because it opens what
 * a catalog names, wherever that is.
 */
final class Catalog {
  /**
   * Where an entry points.
   *
   * @param reference from the root of the tree, unless it is absolute
   * @param entry where that is said
   */
  record Target(String reference, Place entry) {
    /** Returns the path in the tree, or nothing if it lies outside. */
    Optional<String> path() {
      return parse(reference)
          .filter(uri -> !uri.isAbsolute() && uri.getRawAuthority() == null)
          .map(uri -> uri.normalize().getPath())
          .filter(Catalog::isInsideTree);
    }
  }

  private final Map<String, Target> byName = new HashMap<>();
  private final Map<String, Target> byStart = new HashMap<>();
  private final Map<String, Target> byEnd = new HashMap<>();
  private final List<Target> next = new ArrayList<>();

  /** Reads a file, whose name is its path in the tree. */
  Catalog(Document file) {
    try (InputStream bytes = file.bytes().get()) {
      XMLReader reader = JenaXMLInput.createXMLReader();
      Handler handler = new Handler(file.name());
      reader.setFeature("http://xml.org/sax/features/namespaces", true);
      reader.setContentHandler(handler);
      reader.setErrorHandler(handler);
      reader.parse(new InputSource(bytes));
    } catch (SAXParseException e) {
      Place place =
          new Place(file.name(), Math.max(0, e.getLineNumber()), Math.max(0, e.getColumnNumber()));
      throw Errors.causedBy(e, Errors.badInput(place, Errors.describe(e)));
    } catch (SAXException | ParserConfigurationException | IOException e) {
      throw Errors.causedBy(e, Errors.badFile(file.name(), Errors.describe(e)));
    }
  }

  /** Returns the entry for an IRI: by its whole name, else the longest start, else end. */
  Optional<Target> find(String iri) {
    Comparator<Map.Entry<String, Target>> longest =
        Comparator.comparingInt(entry -> entry.getKey().length());
    return Optional.ofNullable(byName.get(iri))
        .or(
            () ->
                byStart.entrySet().stream()
                    .filter(rule -> iri.startsWith(rule.getKey()))
                    .max(longest)
                    .map(
                        rule ->
                            new Target(
                                rule.getValue().reference() + iri.substring(rule.getKey().length()),
                                rule.getValue().entry())))
        .or(
            () ->
                byEnd.entrySet().stream()
                    .filter(rule -> iri.endsWith(rule.getKey()))
                    .max(longest)
                    .map(Map.Entry::getValue));
  }

  /** Returns the catalogs to ask after this one. */
  List<Target> next() {
    return next;
  }

  static boolean isInsideTree(String path) {
    return !path.contains("\0")
        && Stream.of(path.split("/", -1)).noneMatch(part -> part.matches("\\.{0,2}"));
  }

  private static Optional<URI> parse(String reference) {
    try {
      return Optional.of(new URI(Iris.encodeForbidden(reference)));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** Unlike RFC 3986, {@link URI} keeps the dots that lead out of a relative base. */
  private static String resolve(String base, String reference) {
    return reference.isEmpty()
        ? base
        : parse(base)
            .flatMap(start -> parse(reference).map(start::resolve))
            .map(URI::toString)
            .orElse(reference);
  }

  private final class Handler extends DefaultHandler {
    private final String path;
    private final Deque<String> bases = new ArrayDeque<>();
    private Optional<Locator> locator = Optional.empty();

    Handler(String path) {
      this.path = path;
      bases.push("./" + Iris.encodePath(path));
    }

    @Override
    public void setDocumentLocator(Locator given) {
      locator = Optional.of(given);
    }

    private Place place() {
      return new Place(path, locator.map(Locator::getLineNumber).orElse(0), 0);
    }

    @Override
    public void startElement(String namespace, String name, String qualified, Attributes with) {
      if (bases.size() == 1 && !name.equals("catalog")) {
        throw Errors.badInput(place(), "this is no XML catalog: it starts with <" + name + '>');
      }
      String base = with.getValue(XMLConstants.XML_NS_URI, "base");
      bases.push(base == null ? bases.element() : resolve(bases.element(), base));
      switch (name) {
        case "uri" -> byName.putIfAbsent(required(with, "name"), target(with, "uri"));
        case "rewriteURI" ->
            byStart.putIfAbsent(required(with, "uriStartString"), target(with, "rewritePrefix"));
        case "uriSuffix" -> byEnd.putIfAbsent(required(with, "uriSuffix"), target(with, "uri"));
        case "nextCatalog" -> next.add(target(with, "catalog"));
        default -> {}
      }
    }

    @Override
    public void endElement(String namespace, String name, String qualified) {
      bases.pop();
    }

    private Target target(Attributes attributes, String name) {
      return new Target(resolve(bases.element(), required(attributes, name)), place());
    }

    private String required(Attributes attributes, String name) {
      String value = attributes.getValue(name);
      if (value == null) {
        throw Errors.badInput(place(), "this entry of the catalog lacks the attribute " + name);
      }
      return value.strip();
    }
  }
}
