package org.rdfgit.internal.hooks.report;

import static org.rdfgit.CheckReport.Severity.VIOLATION;
import static org.rdfgit.CheckReport.Severity.WARNING;

import java.util.List;

/** The integrity conditions of the SKOS Reference, with cycles and orphans. */
final class SkosReport implements Report<Thesaurus> {
  private static final List<Rule<Thesaurus>> RULES =
      List.of(
          new Rule<>("scheme_is_concept", VIOLATION, SkosClassRules::schemeIsConcept),
          new Rule<>("overlapping_labels", VIOLATION, SkosLabelRules::overlapping),
          new Rule<>("multiple_preferred_labels", VIOLATION, SkosLabelRules::severalPreferred),
          new Rule<>("related_to_broader", VIOLATION, SkosRelationRules::relatedToBroader),
          new Rule<>(
              "collection_is_concept_or_scheme", VIOLATION, SkosClassRules::collectionIsOther),
          new Rule<>("conflicting_matches", VIOLATION, SkosRelationRules::conflictingMatches),
          new Rule<>("broader_cycle", VIOLATION, SkosRelationRules::cycle),
          new Rule<>("orphan_concept", WARNING, SkosRelationRules::orphan));

  @Override
  public List<Rule<Thesaurus>> rules() {
    return RULES;
  }

  @Override
  public Thesaurus read(UnionGraph graph) {
    return new Thesaurus(graph);
  }

  @Override
  public String unit() {
    return "concept";
  }

  @Override
  public long count(Thesaurus thesaurus) {
    return thesaurus.instances(Thesaurus.SkosClass.CONCEPT).cardinality();
  }
}
