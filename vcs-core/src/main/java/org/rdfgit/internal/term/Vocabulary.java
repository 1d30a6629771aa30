package org.rdfgit.internal.term;

/** The namespaces and terms that rdfgit gives a meaning. Namespaces and datatypes are bare IRIs. */
public final class Vocabulary {
  public static final String RDF_NS = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  public static final String RDFS_NS = "http://www.w3.org/2000/01/rdf-schema#";
  public static final String OWL_NS = "http://www.w3.org/2002/07/owl#";
  public static final String XSD_NS = "http://www.w3.org/2001/XMLSchema#";
  public static final String SKOS_NS = "http://www.w3.org/2004/02/skos/core#";
  public static final String DCTERMS_NS = "http://purl.org/dc/terms/";
  public static final String FOAF_NS = "http://xmlns.com/foaf/0.1/";
  public static final String SHACL_NS = "http://www.w3.org/ns/shacl#";

  public static final String XSD_STRING = XSD_NS + "string";

  public static final String TYPE = "<" + RDF_NS + "type>";
  public static final String FIRST = "<" + RDF_NS + "first>";
  public static final String REST = "<" + RDF_NS + "rest>";
  public static final String NIL = "<" + RDF_NS + "nil>";
  public static final String SUBJECT = "<" + RDF_NS + "subject>";
  public static final String PREDICATE = "<" + RDF_NS + "predicate>";
  public static final String OBJECT = "<" + RDF_NS + "object>";
  public static final String REIFIES = "<" + RDF_NS + "reifies>";
  public static final String LABEL = "<" + RDFS_NS + "label>";
  public static final String PREF_LABEL = "<" + SKOS_NS + "prefLabel>";
  public static final String ONTOLOGY = "<" + OWL_NS + "Ontology>";
  public static final String ANNOTATED_SOURCE = "<" + OWL_NS + "annotatedSource>";
  public static final String ANNOTATED_PROPERTY = "<" + OWL_NS + "annotatedProperty>";
  public static final String ANNOTATED_TARGET = "<" + OWL_NS + "annotatedTarget>";

  private Vocabulary() {}

  /** Tells whether a property and value say that their subject should no longer be used. */
  public static boolean deprecates(String predicate, String object) {
    return switch (predicate) {
      case "<" + OWL_NS + "deprecated>" ->
          object.startsWith("\"true\"") || object.startsWith("\"1\"");
      case TYPE -> object.startsWith("<" + OWL_NS + "Deprecated");
      default -> false;
    };
  }
}
