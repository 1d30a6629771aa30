package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.hooks.report.OboTerms.SUBSET_PROPERTY;
import static org.rdfgit.internal.hooks.report.OboTerms.SUB_PROPERTY_OF;
import static org.rdfgit.internal.term.Vocabulary.LABEL;

import java.util.BitSet;
import java.util.List;
import org.rdfgit.internal.quads.IdQuad;

/** The rules about {@code rdfs:label}. */
final class LabelRules {
  private LabelRules() {}

  /** Deprecated terms may share a label among themselves. */
  static void duplicate(Ontology ontology, Findings findings) {
    for (List<IdQuad> same : ontology.graph().byValue(LABEL)) {
      if (!Duplicates.withSubject(same, ontology::isCurrent).isEmpty()) {
        Duplicates.shared(
            ontology.graph(), Duplicates.withSubject(same, Ontology::isNamed), "label", findings);
      }
    }
  }

  static void several(Ontology ontology, Findings findings) {
    Duplicates.several(ontology, LABEL, "label", findings);
  }

  static void formatting(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad label : ontology.about(LABEL)) {
      String text = graph.text(label.o());
      if (text != null && (text.contains("\n") || text.contains("\t"))) {
        findings.add(label, "has a tab or a line break in its label " + graph.show(label.o()));
      }
    }
  }

  static void whitespace(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad label : ontology.about(LABEL)) {
      if (AnnotationRules.isPadded(graph.text(label.o()))) {
        findings.add(label, "has white space around its label " + graph.show(label.o()));
      }
    }
  }

  static void missing(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    BitSet terms = ontology.currentTerms();
    terms.andNot(graph.subjectsWith(SUB_PROPERTY_OF, SUBSET_PROPERTY));
    for (IdQuad label : graph.with(LABEL)) {
      if (!"".equals(graph.text(label.o()))) {
        terms.clear(label.s());
      }
    }
    for (int term : terms.stream().toArray()) {
      findings.addMissing(term, LABEL, "has no label");
    }
  }
}
