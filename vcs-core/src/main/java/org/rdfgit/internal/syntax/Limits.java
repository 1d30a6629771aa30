package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.jena.util.JenaXMLInput;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/**
 * What no document may exceed. They count no time and no memory, so every machine reads the same.
 */
public final class Limits {
  static final int DEPTH = 1000;
  static final int TERM_BYTES = 32 << 20;

  /** Data may grow by this factor when it is decompressed, once it is past the size below. */
  static final int EXPANSION = 500;

  static final long FREELY_EXPANDED_BYTES = 256 << 20;

  static final String TOO_DEEP = "this is nested more than 1,000 levels deep";
  static final String TOO_LONG = "a term or comment here is longer than 32 MiB";

  private static final String TRIPLE_END = " )>>";
  private static final String DEEPEST_END = TRIPLE_END.repeat(DEPTH + 1);

  /** Ontologies use an entity for each IRI, and each JDK has other limits of its own. */
  private static final Map<String, String> XML =
      Map.of(
          "entityExpansionLimit", "10000000",
          "entityReplacementLimit", "10000000",
          "totalEntitySizeLimit", "200000000",
          "maxGeneralEntitySizeLimit", "0",
          "maxParameterEntitySizeLimit", "1000000",
          "elementAttributeLimit", "10000",
          "maxElementDepth", "0");

  private Limits() {}

  /** Returns why a canonical term is refused, if it is. */
  public static Optional<String> faultOf(String term) {
    if (term.length() > TERM_BYTES / 3 && term.getBytes(UTF_8).length > TERM_BYTES) {
      return Optional.of("a term is longer than 32 MiB");
    }
    return term.endsWith(DEEPEST_END)
        ? Optional.of("a triple term is nested more than 1,000 levels deep")
        : Optional.empty();
  }

  /** Returns a reader that fetches nothing, and is under the limits. */
  public static XMLReader xmlReader() throws SAXException, ParserConfigurationException {
    XMLReader reader = JenaXMLInput.createXMLReader();
    for (Map.Entry<String, String> limit : XML.entrySet()) {
      reader.setProperty(
          "http://www.oracle.com/xml/jaxp/properties/" + limit.getKey(), limit.getValue());
    }
    return reader;
  }

  /** Refuses JSON whose brackets are too deep, before a recursive parser sees it. */
  static void requireShallow(String json, ParseErrors errors) {
    boolean inString = false;
    long line = 1;
    for (int at = 0, lineStart = 0, depth = 0; at < json.length(); at++) {
      char c = json.charAt(at);
      if (c == '"') {
        inString = !inString;
      } else if (inString) {
        at += c == '\\' ? 1 : 0;
      } else if (c == '\n') {
        line++;
        lineStart = at + 1;
      } else if (c == '}' || c == ']') {
        depth--;
      } else if ((c == '{' || c == '[') && ++depth > DEPTH) {
        throw errors.at(line, at - lineStart + 1L, TOO_DEEP);
      }
    }
  }
}
