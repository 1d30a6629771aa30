package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.hooks.report.OboTerms.ALL_VALUES_FROM;
import static org.rdfgit.internal.hooks.report.OboTerms.DEPRECATED;
import static org.rdfgit.internal.hooks.report.OboTerms.DISJOINT_WITH;
import static org.rdfgit.internal.hooks.report.OboTerms.EQUIVALENT_CLASS;
import static org.rdfgit.internal.hooks.report.OboTerms.EQUIVALENT_PROPERTY;
import static org.rdfgit.internal.hooks.report.OboTerms.INVERSE_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.OBSOLETE_CLASS;
import static org.rdfgit.internal.hooks.report.OboTerms.ON_PROPERTY;
import static org.rdfgit.internal.hooks.report.OboTerms.REPLACED_BY;
import static org.rdfgit.internal.hooks.report.OboTerms.SOME_VALUES_FROM;
import static org.rdfgit.internal.hooks.report.OboTerms.SUB_CLASS_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.SUB_PROPERTY_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.THING;
import static org.rdfgit.internal.quads.IdPattern.ANY;
import static org.rdfgit.internal.term.Vocabulary.LABEL;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Vocabulary;

/** The rules about how a term is deprecated, and that it is then out of use. */
final class DeprecationRules {
  private static final String MARK = "obsolete";

  private DeprecationRules() {}

  static void notBoolean(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad statement : ontology.about(DEPRECATED)) {
      Literal value = graph.literal(statement.o());
      if (value != null && !Ontology.isBoolean(value)) {
        findings.add(
            statement, "its owl:deprecated " + graph.show(statement.o()) + " is no xsd:boolean");
      }
    }
  }

  private static boolean isMarked(String label) {
    return label.regionMatches(true, 0, MARK, 0, MARK.length());
  }

  static void unmarkedLabel(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad label : ontology.about(LABEL)) {
      String text = ontology.isDeprecated(label.s()) ? graph.text(label.o()) : null;
      if (text != null && !isMarked(text)) {
        findings.add(
            label,
            "is deprecated, but its label "
                + graph.show(label.o())
                + " does not start with \"obsolete\"");
      }
    }
  }

  static void markedLabel(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad label : graph.with(LABEL)) {
      String text = ontology.isCurrent(label.s()) ? graph.text(label.o()) : null;
      if (text != null && isMarked(text) && label.s() != graph.id(OBSOLETE_CLASS)) {
        findings.add(label, "has the label " + graph.show(label.o()) + ", but is not deprecated");
      }
    }
  }

  static void replaced(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad statement : graph.with(REPLACED_BY)) {
      if (ontology.isCurrent(statement.s())) {
        findings.add(
            statement, "is replaced by " + graph.show(statement.o()) + ", but is not deprecated");
      }
    }
  }

  static void classInUse(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (String property : List.of(SUB_CLASS_OF, EQUIVALENT_CLASS, DISJOINT_WITH)) {
      for (IdQuad axiom : graph.with(property)) {
        boolean isParked =
            property.equals(SUB_CLASS_OF)
                && (axiom.o() == graph.id(THING) || axiom.o() == graph.id(OBSOLETE_CLASS));
        if (ontology.isDeprecated(axiom.s()) && !isParked) {
          findings.add(
              axiom,
              "is deprecated, but is " + graph.show(axiom.p()) + ' ' + graph.show(axiom.o()));
        }
        if (ontology.isDeprecated(axiom.o())) {
          addReferrer(graph, axiom, axiom, findings);
        }
      }
    }
    for (String property : List.of(SOME_VALUES_FROM, ALL_VALUES_FROM)) {
      for (IdQuad filler : graph.with(property)) {
        if (ontology.isDeprecated(filler.o()) && ontology.isClass(filler.o())) {
          findings.add(
              filler,
              restriction(graph, filler.s())
                  + " uses the deprecated class "
                  + graph.show(filler.o()));
        }
      }
    }
  }

  static void propertyInUse(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (String property : List.of(SUB_PROPERTY_OF, EQUIVALENT_PROPERTY, INVERSE_OF)) {
      for (IdQuad written : graph.with(property)) {
        // With a blank subject, owl:inverseOf is an expression, whose sides cannot be turned.
        boolean isSymmetric = !property.equals(SUB_PROPERTY_OF) && Ontology.isNamed(written.s());
        IdQuad axiom = isSymmetric ? ontology.ordered(written) : written;
        if (ontology.isDeprecated(axiom.o()) && !ontology.isDeclaredAnnotationProperty(axiom.o())) {
          addReferrer(graph, axiom, written, findings);
        }
      }
    }
    for (int property : ontology.predicates()) {
      if (ontology.isDeprecated(property)) {
        for (IdQuad use : graph.find(ANY, property, ANY)) {
          findings.add(
              use,
              "has the deprecated property "
                  + graph.show(property)
                  + ", with "
                  + graph.show(use.o()));
        }
      }
    }
    for (IdQuad on : graph.with(ON_PROPERTY)) {
      if (ontology.isDeprecated(on.o())) {
        for (IdQuad use : graph.find(ANY, ANY, on.s())) {
          String where = Ontology.isNamed(use.s()) ? "a restriction" : restriction(graph, on.s());
          findings.add(
              use.s(),
              on.o(),
              on.s(),
              where + " uses the deprecated property " + graph.show(on.o()),
              on);
        }
      }
    }
  }

  /** The finding is about the deprecated object of the axiom. */
  private static void addReferrer(
      UnionGraph graph, IdQuad axiom, IdQuad written, Findings findings) {
    String message =
        "is deprecated, but " + graph.show(axiom.s()) + " is " + graph.show(axiom.p()) + " it";
    findings.add(axiom.o(), axiom.p(), axiom.s(), message, written);
  }

  /** Names a restriction by the term that it hangs from. */
  private static String restriction(UnionGraph graph, int node) {
    IntSet seen = new IntOpenHashSet();
    int at = node;
    while (!Ontology.isNamed(at) && seen.add(at)) {
      for (IdQuad use : graph.find(ANY, ANY, at)) {
        if (use.p() != graph.id(Vocabulary.ANNOTATED_TARGET)
            && use.p() != graph.id(Vocabulary.ANNOTATED_SOURCE)) {
          at = use.s();
        }
      }
    }
    return Ontology.isNamed(at) ? "a restriction of " + graph.show(at) : "a restriction";
  }
}
