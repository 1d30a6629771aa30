package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.hooks.report.OboTerms.IN_SUBSET;
import static org.rdfgit.internal.hooks.report.OboTerms.SUBSET_PROPERTY;
import static org.rdfgit.internal.hooks.report.OboTerms.SUB_PROPERTY_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.SYNONYM_TYPE;
import static org.rdfgit.internal.hooks.report.OboTerms.SYNONYM_TYPE_PROPERTY;
import static org.rdfgit.internal.hooks.report.OboTerms.XREF;
import static org.rdfgit.internal.hooks.report.OboTerms.dc;
import static org.rdfgit.internal.hooks.report.OboTerms.dcterms;
import static org.rdfgit.internal.quads.IdPattern.ANY;
import static org.rdfgit.internal.term.Vocabulary.TYPE;

import java.util.BitSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Vocabulary;

/** The rules about other annotations, those of the ontology itself among them. */
final class AnnotationRules {
  /** A line break at the end is a matter for the rule about white space. */
  private static final Pattern CURIE = Pattern.compile("[A-Za-z_][\\w.-]*\\w:\\S+\\R?");

  private static final String WHITE_SPACE = " \t\n\r\f\013";

  private AnnotationRules() {}

  static boolean isPadded(@Nullable String text) {
    return text != null
        && !text.isEmpty()
        && (WHITE_SPACE.indexOf(text.charAt(0)) >= 0
            || WHITE_SPACE.indexOf(text.charAt(text.length() - 1)) >= 0);
  }

  static void whitespace(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (int property : ontology.predicates()) {
      if (ontology.isAnnotationProperty(property)) {
        for (IdQuad annotation : graph.find(ANY, property, ANY)) {
          Literal value = Ontology.isNamed(annotation.s()) ? graph.literal(annotation.o()) : null;
          if (value != null && isPadded(value.lexical())) {
            findings.add(
                annotation,
                "has white space around its "
                    + graph.show(property)
                    + ' '
                    + graph.show(annotation.o()));
          }
        }
      }
    }
  }

  static void invalidXref(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad xref : ontology.about(XREF)) {
      String text = graph.text(xref.o());
      if (text != null && !CURIE.matcher(text).matches()) {
        findings.add(
            xref, "its cross-reference " + graph.show(xref.o()) + " is not of the form PREFIX:ID");
      }
    }
  }

  static void undeclaredSubset(Ontology ontology, Findings findings) {
    undeclared(ontology.graph(), IN_SUBSET, SUBSET_PROPERTY, "subset", findings);
  }

  static void undeclaredSynonymType(Ontology ontology, Findings findings) {
    undeclared(ontology.graph(), SYNONYM_TYPE, SYNONYM_TYPE_PROPERTY, "synonym type", findings);
  }

  private static void undeclared(
      UnionGraph graph, String property, String parent, String what, Findings findings) {
    BitSet known = graph.subjectsWith(SUB_PROPERTY_OF, parent);
    for (IdQuad use : graph.with(property)) {
      if (!known.get(use.o())) {
        known.set(use.o());
        findings.addMissingOfValue(
            use,
            SUB_PROPERTY_OF,
            "is used as a " + what + ", but is no subproperty of " + graph.show(parent));
      }
    }
  }

  static void noDescription(Ontology ontology, Findings findings) {
    missingInHeader(ontology.graph(), findings, dcterms("description"), dc("description"));
  }

  static void noLicense(Ontology ontology, Findings findings) {
    missingInHeader(ontology.graph(), findings, dcterms("license"));
  }

  static void noTitle(Ontology ontology, Findings findings) {
    missingInHeader(ontology.graph(), findings, dcterms("title"), dc("title"));
  }

  /** Any of the properties will do, and a finding names the first. */
  private static void missingInHeader(UnionGraph graph, Findings findings, String... properties) {
    BitSet ontologies = graph.subjectsWith(TYPE, Vocabulary.ONTOLOGY);
    String wanted = graph.show(properties[0]);
    if (ontologies.isEmpty()) {
      findings.addMissingInDataset(properties[0], "there is no owl:Ontology, and so no " + wanted);
    }
    ontologies.andNot(graph.subjects(properties));
    for (int ontology : ontologies.stream().toArray()) {
      findings.addMissing(ontology, properties[0], "the ontology has no " + wanted);
    }
  }
}
