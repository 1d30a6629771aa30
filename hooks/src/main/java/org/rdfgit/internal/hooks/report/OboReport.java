package org.rdfgit.internal.hooks.report;

import static org.rdfgit.CheckReport.Severity.INFO;
import static org.rdfgit.CheckReport.Severity.VIOLATION;
import static org.rdfgit.CheckReport.Severity.WARNING;

import java.util.List;
import org.apache.jena.graph.Node;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.term.Vocabulary;

/** The rules of ROBOT's default report profile, under its names and levels. */
final class OboReport implements Report<Ontology> {
  private static final List<Rule<Ontology>> RULES =
      List.of(
          new Rule<>("annotation_whitespace", WARNING, AnnotationRules::whitespace),
          new Rule<>("deprecated_boolean_datatype", VIOLATION, DeprecationRules::notBoolean),
          new Rule<>("deprecated_class_reference", VIOLATION, DeprecationRules::classInUse),
          new Rule<>("deprecated_property_reference", VIOLATION, DeprecationRules::propertyInUse),
          new Rule<>("duplicate_definition", VIOLATION, DefinitionRules::duplicate),
          new Rule<>("duplicate_exact_synonym", WARNING, SynonymRules::duplicate),
          new Rule<>("duplicate_label", VIOLATION, LabelRules::duplicate),
          new Rule<>("duplicate_label_synonym", WARNING, SynonymRules::sameAsLabel),
          new Rule<>("duplicate_scoped_synonym", WARNING, SynonymRules::severalScopes),
          new Rule<>("equivalent_class_axiom_no_genus", WARNING, AxiomRules::noGenus),
          new Rule<>("equivalent_pair", WARNING, AxiomRules::equivalentPair),
          new Rule<>("illegal_use_of_built_in_vocabulary", VIOLATION, AxiomRules::aboutRdfType),
          new Rule<>("invalid_entity_uri", WARNING, AxiomRules::mistypedNamespace),
          new Rule<>("invalid_xref", WARNING, AnnotationRules::invalidXref),
          new Rule<>("label_formatting", VIOLATION, LabelRules::formatting),
          new Rule<>("label_whitespace", VIOLATION, LabelRules::whitespace),
          new Rule<>("lowercase_definition", INFO, DefinitionRules::lowercase),
          new Rule<>("missing_definition", WARNING, DefinitionRules::missing),
          new Rule<>("missing_label", VIOLATION, LabelRules::missing),
          new Rule<>("missing_obsolete_label", WARNING, DeprecationRules::unmarkedLabel),
          new Rule<>("missing_ontology_description", VIOLATION, AnnotationRules::noDescription),
          new Rule<>("missing_ontology_license", VIOLATION, AnnotationRules::noLicense),
          new Rule<>("missing_ontology_title", VIOLATION, AnnotationRules::noTitle),
          new Rule<>("missing_subset_declaration", WARNING, AnnotationRules::undeclaredSubset),
          new Rule<>("missing_superclass", INFO, AxiomRules::noSuperclass),
          new Rule<>(
              "missing_synonymtype_declaration", WARNING, AnnotationRules::undeclaredSynonymType),
          new Rule<>("misused_obsolete_label", VIOLATION, DeprecationRules::markedLabel),
          new Rule<>("misused_replaced_by", VIOLATION, DeprecationRules::replaced),
          new Rule<>("multiple_definitions", VIOLATION, DefinitionRules::several),
          new Rule<>(
              "multiple_equivalent_class_definitions", VIOLATION, AxiomRules::severalIntersections),
          new Rule<>("multiple_equivalent_classes", WARNING, AxiomRules::severalEquivalents),
          new Rule<>("multiple_labels", VIOLATION, LabelRules::several));

  @Override
  public List<Rule<Ontology>> rules() {
    return RULES;
  }

  @Override
  public Ontology read(UnionGraph graph) {
    return new Ontology(graph);
  }

  @Override
  public String unit() {
    return "term";
  }

  @Override
  public long count(Ontology ontology) {
    return ontology.size();
  }

  /** Editors add statements about the terms of OWL and RDFS, which no project has to define. */
  @Override
  public boolean concerns(Violation violation) {
    String iri = violation.resource().filter(Node::isURI).map(Node::getURI).orElse("");
    return !iri.startsWith(Vocabulary.OWL_NS) && !iri.startsWith(Vocabulary.RDFS_NS);
  }
}
