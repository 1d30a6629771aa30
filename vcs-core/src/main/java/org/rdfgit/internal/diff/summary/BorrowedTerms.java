package org.rdfgit.internal.diff.summary;

import java.util.List;
import java.util.function.IntFunction;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.diff.PropertyRole;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Tells the terms that an ontology declares only because it uses them, as OBO and the editors of
 * OWL do by themselves. Such a declaration makes no new term, and its loss removes none.
 */
record BorrowedTerms(Dictionary dictionary, IntFunction<PropertyRole> roles) {
  private static final String ANNOTATION_PROPERTY =
      Terms.iri(Vocabulary.OWL_NS + "AnnotationProperty");

  private static final List<String> ANNOTATION_NAMESPACES =
      List.of(
          Vocabulary.RDFS_NS,
          Vocabulary.OWL_NS,
          Vocabulary.SKOS_NS,
          Vocabulary.DCTERMS_NS,
          Vocabulary.FOAF_NS,
          "http://purl.org/dc/elements/1.1/",
          PropertyRole.OBO_IN_OWL_NS,
          PropertyRole.OBO_NS + "IAO_");

  /**
   * Tells whether a term is a common annotation property with no more than a label, or an OBO term
   * in use with no more than a type.
   *
   * @param statements all that the dataset says about it
   */
  boolean has(int term, TermState state, QuadSet statements, QuadSource dataset) {
    boolean saysMore =
        statements.startingWith(term).stream()
            .map(quad -> roles.apply(quad.p()))
            .anyMatch(role -> role != PropertyRole.TYPE && role != PropertyRole.LABEL);
    if (saysMore || state.type() == Dictionary.ABSENT) {
      return false;
    }
    String iri = Terms.iriOf(dictionary.term(term));
    if (ANNOTATION_NAMESPACES.stream().anyMatch(iri::startsWith)
        && dictionary.term(state.type()).equals(ANNOTATION_PROPERTY)) {
      return true;
    }
    return !state.hasLabel()
        && iri.startsWith(PropertyRole.OBO_NS)
        && (dataset.contains(IdPattern.object(term))
            || dataset.contains(new IdPattern(IdPattern.ANY, term, IdPattern.ANY, IdPattern.ANY)));
  }
}
