package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.hooks.report.OboTerms.DEFINITION;
import static org.rdfgit.internal.hooks.report.OboTerms.ELUCIDATION;
import static org.rdfgit.internal.hooks.report.OboTerms.SUBSET_PROPERTY;
import static org.rdfgit.internal.hooks.report.OboTerms.SUB_PROPERTY_OF;

import java.util.BitSet;
import java.util.List;
import org.rdfgit.internal.quads.IdQuad;

/** The rules about definitions, and about elucidations, which stand in for them. */
final class DefinitionRules {
  private static final List<String> PROPERTIES = List.of(DEFINITION, ELUCIDATION);

  private DefinitionRules() {}

  private static String noun(String property) {
    return property.equals(DEFINITION) ? "definition" : "elucidation";
  }

  static void duplicate(Ontology ontology, Findings findings) {
    for (String property : PROPERTIES) {
      for (List<IdQuad> same : ontology.graph().byValue(property)) {
        List<IdQuad> current = Duplicates.withSubject(same, term -> !ontology.isDeprecated(term));
        Duplicates.shared(ontology.graph(), current, noun(property), findings);
      }
    }
  }

  static void several(Ontology ontology, Findings findings) {
    for (String property : PROPERTIES) {
      Duplicates.several(ontology, property, noun(property), findings);
    }
  }

  static void lowercase(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (String property : PROPERTIES) {
      for (IdQuad definition : graph.with(property)) {
        String text = ontology.isCurrent(definition.s()) ? graph.text(definition.o()) : null;
        if (text != null && !startsWithCapital(text)) {
          findings.add(
              definition,
              "its "
                  + noun(property)
                  + " does not start with a capital: "
                  + graph.show(definition.o()));
        }
      }
    }
  }

  private static boolean startsWithCapital(String text) {
    char first = text.isEmpty() ? ' ' : text.charAt(0);
    return (first >= 'A' && first <= 'Z') || (first >= '0' && first <= '9');
  }

  static void missing(Ontology ontology, Findings findings) {
    BitSet terms = ontology.currentTerms();
    terms.andNot(ontology.graph().subjectsWith(SUB_PROPERTY_OF, SUBSET_PROPERTY));
    terms.andNot(ontology.graph().subjects(DEFINITION, ELUCIDATION));
    for (int term : terms.stream().toArray()) {
      if (!ontology.isIndividual(term)) {
        findings.addMissing(term, DEFINITION, "has no definition");
      }
    }
  }
}
