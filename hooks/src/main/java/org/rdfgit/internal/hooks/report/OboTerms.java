package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.term.Vocabulary.DCTERMS_NS;
import static org.rdfgit.internal.term.Vocabulary.OWL_NS;
import static org.rdfgit.internal.term.Vocabulary.RDFS_NS;

/** The terms of OWL and OBO that the rules of the OBO report speak of. */
final class OboTerms {
  static final String OBO_NS = "http://purl.obolibrary.org/obo/";
  private static final String OBO_IN_OWL_NS = "http://www.geneontology.org/formats/oboInOwl#";

  static final String SUB_CLASS_OF = "<" + RDFS_NS + "subClassOf>";
  static final String SUB_PROPERTY_OF = "<" + RDFS_NS + "subPropertyOf>";

  static final String THING = "<" + OWL_NS + "Thing>";
  static final String DEPRECATED = "<" + OWL_NS + "deprecated>";
  static final String EQUIVALENT_CLASS = "<" + OWL_NS + "equivalentClass>";
  static final String DISJOINT_WITH = "<" + OWL_NS + "disjointWith>";
  static final String EQUIVALENT_PROPERTY = "<" + OWL_NS + "equivalentProperty>";
  static final String INVERSE_OF = "<" + OWL_NS + "inverseOf>";
  static final String SAME_AS = "<" + OWL_NS + "sameAs>";
  static final String DIFFERENT_FROM = "<" + OWL_NS + "differentFrom>";
  static final String ON_PROPERTY = "<" + OWL_NS + "onProperty>";
  static final String SOME_VALUES_FROM = "<" + OWL_NS + "someValuesFrom>";
  static final String ALL_VALUES_FROM = "<" + OWL_NS + "allValuesFrom>";
  static final String INTERSECTION_OF = "<" + OWL_NS + "intersectionOf>";
  static final String UNION_OF = "<" + OWL_NS + "unionOf>";

  static final String DEFINITION = "<" + OBO_NS + "IAO_0000115>";
  static final String ELUCIDATION = "<" + OBO_NS + "IAO_0000600>";
  static final String ALTERNATIVE_LABEL = "<" + OBO_NS + "IAO_0000118>";
  static final String REPLACED_BY = "<" + OBO_NS + "IAO_0100001>";
  static final String ABBREVIATION = "<" + OBO_NS + "OMO_0003000>";
  static final String ACRONYM = "<" + OBO_NS + "OMO_0003012>";

  static final String EXACT_SYNONYM = "<" + OBO_IN_OWL_NS + "hasExactSynonym>";
  static final String BROAD_SYNONYM = "<" + OBO_IN_OWL_NS + "hasBroadSynonym>";
  static final String NARROW_SYNONYM = "<" + OBO_IN_OWL_NS + "hasNarrowSynonym>";
  static final String RELATED_SYNONYM = "<" + OBO_IN_OWL_NS + "hasRelatedSynonym>";
  static final String SYNONYM_TYPE = "<" + OBO_IN_OWL_NS + "hasSynonymType>";
  static final String SYNONYM_TYPE_PROPERTY = "<" + OBO_IN_OWL_NS + "SynonymTypeProperty>";
  static final String IN_SUBSET = "<" + OBO_IN_OWL_NS + "inSubset>";
  static final String SUBSET_PROPERTY = "<" + OBO_IN_OWL_NS + "SubsetProperty>";
  static final String XREF = "<" + OBO_IN_OWL_NS + "hasDbXref>";
  static final String OBSOLETE_CLASS = "<" + OBO_IN_OWL_NS + "ObsoleteClass>";

  private OboTerms() {}

  static String owl(String name) {
    return '<' + OWL_NS + name + '>';
  }

  static String rdfs(String name) {
    return '<' + RDFS_NS + name + '>';
  }

  static String dcterms(String name) {
    return '<' + DCTERMS_NS + name + '>';
  }

  static String dc(String name) {
    return "<http://purl.org/dc/elements/1.1/" + name + '>';
  }
}
