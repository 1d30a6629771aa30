package org.rdfgit.internal.hooks.reasoner;

import java.util.Map;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** The terms of OWL's mapping to RDF. */
final class Owl {
  private static final String SWRL_NS = "http://www.w3.org/2003/11/swrl#";
  private static final Map<String, String> RESERVED =
      Map.of(
          Vocabulary.OWL_NS,
          "owl:",
          Vocabulary.RDF_NS,
          "rdf:",
          Vocabulary.RDFS_NS,
          "rdfs:",
          Vocabulary.XSD_NS,
          "xsd:",
          SWRL_NS,
          "swrl:");

  static final String THING = owl("Thing");
  static final String NOTHING = owl("Nothing");
  static final String BOTTOM_PROPERTY = owl("bottomObjectProperty");
  static final String IMPORTS = owl("imports");
  static final String SUB_CLASS = rdfs("subClassOf");
  static final String EQUIVALENT_CLASS = owl("equivalentClass");
  static final String SUB_PROPERTY = rdfs("subPropertyOf");
  static final String EQUIVALENT_PROPERTY = owl("equivalentProperty");
  static final String CHAIN = owl("propertyChainAxiom");
  static final String INVERSE = owl("inverseOf");
  static final String ON_PROPERTY = owl("onProperty");

  private Owl() {}

  static String owl(String name) {
    return Terms.iri(Vocabulary.OWL_NS + name);
  }

  static String rdfs(String name) {
    return Terms.iri(Vocabulary.RDFS_NS + name);
  }

  /** Returns the usual prefixed name of a term of these standards, and nothing for any other. */
  static String name(String term) {
    int local = term.startsWith("<http://www.w3.org/") ? term.indexOf('#') + 1 : 0;
    String prefix = local == 0 ? null : RESERVED.get(term.substring(1, local));
    return prefix == null ? "" : prefix + term.substring(local, term.length() - 1);
  }
}
