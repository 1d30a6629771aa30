package org.rdfgit.internal.syntax.xml;

import java.util.Map;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.jena.util.JenaXMLInput;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.ParseErrors;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;

/** Makes XML parsers that behave alike on every JDK. */
public final class XmlReaders {
  private static final int MOST_EXPANSIONS = 10_000_000;
  private static final int MOST_EXPANDED_CHARACTERS = 200_000_000;

  /** Ontologies use an entity for each IRI, and each JDK has other limits of its own. */
  private static final Map<String, Integer> LIMITS =
      Map.of(
          "entityExpansionLimit", MOST_EXPANSIONS,
          "entityReplacementLimit", MOST_EXPANSIONS,
          "totalEntitySizeLimit", MOST_EXPANDED_CHARACTERS,
          "maxGeneralEntitySizeLimit", 0,
          "maxParameterEntitySizeLimit", 1_000_000,
          "elementAttributeLimit", 10_000,
          "maxElementDepth", 0);

  private XmlReaders() {}

  /** Returns a reader that fetches nothing, and is under the limits. */
  public static XMLReader create() throws SAXException, ParserConfigurationException {
    XMLReader reader = JenaXMLInput.createXMLReader();
    for (Map.Entry<String, Integer> limit : LIMITS.entrySet()) {
      reader.setProperty(
          "http://www.oracle.com/xml/jaxp/properties/" + limit.getKey(),
          limit.getValue().toString());
    }
    reader.setFeature("http://xml.org/sax/features/namespaces", true);
    reader.setFeature("http://xml.org/sax/features/namespace-prefixes", true);
    return reader;
  }

  /** Tells whether some references to entities of at most some length are well under the limits. */
  static boolean allows(long references, long length) {
    return 2 * references < MOST_EXPANSIONS && 2 * references * length < MOST_EXPANDED_CHARACTERS;
  }

  /** Turns what such a reader throws into bad input. */
  public static RdfGitException error(SAXParseException e, ParseErrors errors) {
    String tooMany =
        "its XML entities expand more than 10 million times, or to more than 200 million characters";
    String reason = Errors.describe(e).replaceFirst("(?s)^JAXP0001000[147].*", tooMany);
    return Errors.causedBy(e, errors.at(e.getLineNumber(), e.getColumnNumber(), reason));
  }
}
