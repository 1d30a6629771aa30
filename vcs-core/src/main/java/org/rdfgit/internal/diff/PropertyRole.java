package org.rdfgit.internal.diff;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** What a property says about a term in the vocabularies of OWL, OBO, SKOS and RDFS. */
public enum PropertyRole {
  TYPE,
  LABEL,
  DEFINITION,
  /** A text that stands for the definition of a term that has none; see {@link #commentsDefine}. */
  COMMENT,
  SYNONYM,
  MAPPING,
  /** Leads to a parent in the hierarchy, if its value is an IRI. */
  PARENT,
  LOGIC,
  /** Says, if its value is true, that a term is obsolete. */
  DEPRECATION,
  /** Says that a term is obsolete, and leads to the one that takes its place. */
  REPLACEMENT,
  VERSION,
  OTHER;

  public static final String OBO_NS = "http://purl.obolibrary.org/obo/";
  public static final String OBO_IN_OWL_NS = "http://www.geneontology.org/formats/oboInOwl#";

  private static final Map<String, PropertyRole> KNOWN = new HashMap<>();

  static {
    KNOWN.put(Vocabulary.TYPE, TYPE);
    Labels.NAMING.forEach(property -> KNOWN.put(property, LABEL));
    String skosXl = "http://www.w3.org/2008/05/skos-xl#";
    LABEL.has(skosXl, "prefLabel", "literalForm");
    SYNONYM.has(skosXl, "altLabel", "hiddenLabel");
    COMMENT.has(Vocabulary.RDFS_NS, "comment");
    PARENT.has(Vocabulary.RDFS_NS, "subClassOf", "subPropertyOf");
    LOGIC.has(Vocabulary.RDFS_NS, "domain", "range");
    MAPPING.has(Vocabulary.OWL_NS, "sameAs");
    VERSION.has(Vocabulary.OWL_NS, "versionIRI", "versionInfo");
    OTHER.has(
        Vocabulary.OWL_NS, "imports", "priorVersion", "backwardCompatibleWith", "incompatibleWith");
    OTHER.has(Vocabulary.OWL_NS, "annotatedSource", "annotatedProperty", "annotatedTarget");
    SYNONYM.has(Vocabulary.SKOS_NS, "altLabel", "hiddenLabel");
    PARENT.has(Vocabulary.SKOS_NS, "broader", "topConceptOf");
    MAPPING.has(Vocabulary.SKOS_NS, "exactMatch", "closeMatch", "broadMatch", "narrowMatch");
    MAPPING.has(Vocabulary.SKOS_NS, "relatedMatch", "mappingRelation");
    DEFINITION.has(OBO_NS, "IAO_0000115", "IAO_0000600");
    SYNONYM.has(OBO_NS, "IAO_0000118");
    REPLACEMENT.has(OBO_NS, "IAO_0100001");
    MAPPING.has(OBO_IN_OWL_NS, "hasDbXref");
    COMMENT.has(Vocabulary.DCTERMS_NS, "description");
    REPLACEMENT.has(Vocabulary.DCTERMS_NS, "isReplacedBy");
    COMMENT.has("http://purl.org/dc/elements/1.1/", "description");
    COMMENT.has(Vocabulary.SHACL_NS, "description");
    for (String schema : new String[] {"http://schema.org/", "https://schema.org/"}) {
      COMMENT.has(schema, "description");
      SYNONYM.has(schema, "alternateName");
      MAPPING.has(schema, "sameAs");
      LOGIC.has(schema, "domainIncludes", "rangeIncludes");
      REPLACEMENT.has(schema, "supersededBy");
    }
  }

  private void has(String namespace, String... names) {
    for (String name : names) {
      KNOWN.put(Terms.iri(namespace + name), this);
    }
  }

  /** Returns what gives the role of a property's id, and remembers it. */
  public static IntFunction<PropertyRole> byId(Dictionary dictionary) {
    Int2ObjectMap<PropertyRole> roles = new Int2ObjectOpenHashMap<>();
    return property -> roles.computeIfAbsent(property, (int id) -> of(dictionary.term(id)));
  }

  /** Many vocabularies make their own property for a role, and call it by the usual word. */
  private static PropertyRole of(String property) {
    PropertyRole known = KNOWN.get(property);
    if (known != null) {
      return known;
    }
    String iri = Terms.iriOf(property);
    String name = Namespaces.localName(iri).toLowerCase(Locale.ROOT);
    if (name.equals("deprecated")) {
      return DEPRECATION;
    }
    if (name.equals("definition")) {
      return DEFINITION;
    }
    if (name.endsWith("synonym") || name.equals("abbreviation") || name.equals("acronym")) {
      return SYNONYM;
    }
    return iri.startsWith(Vocabulary.OWL_NS) || iri.startsWith(Vocabulary.SHACL_NS) ? LOGIC : OTHER;
  }

  /** Tells whether comments define a term that has no definition. In OBO they never do. */
  public static boolean commentsDefine(String term) {
    return !term.startsWith(OBO_NS, 1);
  }
}
