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
  /** Ontologies use an entity for each IRI, and each JDK has other limits of its own. */
  private static final Map<String, String> LIMITS =
      Map.of(
          "entityExpansionLimit", "10000000",
          "entityReplacementLimit", "10000000",
          "totalEntitySizeLimit", "200000000",
          "maxGeneralEntitySizeLimit", "0",
          "maxParameterEntitySizeLimit", "1000000",
          "elementAttributeLimit", "10000",
          "maxElementDepth", "0");

  private XmlReaders() {}

  /** Returns a reader that fetches nothing, and is under the limits. */
  public static XMLReader create() throws SAXException, ParserConfigurationException {
    XMLReader reader = JenaXMLInput.createXMLReader();
    for (Map.Entry<String, String> limit : LIMITS.entrySet()) {
      reader.setProperty(
          "http://www.oracle.com/xml/jaxp/properties/" + limit.getKey(), limit.getValue());
    }
    reader.setFeature("http://xml.org/sax/features/namespaces", true);
    reader.setFeature("http://xml.org/sax/features/namespace-prefixes", true);
    return reader;
  }

  /** Turns what such a reader throws into bad input. */
  public static RdfGitException error(SAXParseException e, ParseErrors errors) {
    String tooMany =
        "its XML entities expand more than 10 million times, or to more than 200 million characters";
    String reason = Errors.describe(e).replaceFirst("(?s)^JAXP0001000[147].*", tooMany);
    return Errors.causedBy(e, errors.at(e.getLineNumber(), e.getColumnNumber(), reason));
  }
}
