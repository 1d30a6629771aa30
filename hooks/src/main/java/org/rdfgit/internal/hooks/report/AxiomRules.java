package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.hooks.report.OboTerms.EQUIVALENT_CLASS;
import static org.rdfgit.internal.hooks.report.OboTerms.INTERSECTION_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.OBO_NS;
import static org.rdfgit.internal.hooks.report.OboTerms.ON_PROPERTY;
import static org.rdfgit.internal.hooks.report.OboTerms.SOME_VALUES_FROM;
import static org.rdfgit.internal.hooks.report.OboTerms.SUB_CLASS_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.UNION_OF;
import static org.rdfgit.internal.quads.IdPattern.ANY;
import static org.rdfgit.internal.term.Vocabulary.TYPE;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdQuad;

/** The rules about declarations and logical axioms. */
final class AxiomRules {
  /** What people write for the namespace of OBO by mistake, or from habit. */
  private static final List<String> WRONG_NAMESPACES =
      List.of(
          "https://purl.obolibrary.org/obo/", "http://purl.org/obo/", "http://www.obofoundry.org/");

  private AxiomRules() {}

  static void equivalentPair(Ontology ontology, Findings findings) {
    for (IdQuad written : ontology.about(EQUIVALENT_CLASS)) {
      if (Ontology.isNamed(written.o())) {
        IdQuad axiom = ontology.ordered(written);
        String message = "is equivalent to the named class " + ontology.graph().show(axiom.o());
        findings.add(axiom.s(), axiom.p(), axiom.o(), message, written);
      }
    }
  }

  static void noGenus(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad written : graph.with(EQUIVALENT_CLASS)) {
      IdQuad axiom = ontology.ordered(written);
      for (IdQuad filler : graph.find(axiom.o(), graph.id(SOME_VALUES_FROM), ANY)) {
        for (IdQuad on : graph.find(axiom.o(), graph.id(ON_PROPERTY), ANY)) {
          if (Ontology.isNamed(axiom.s()) && Ontology.isNamed(filler.o())) {
            // An inverse has no name that could stand as the property of a finding.
            int property = Ontology.isNamed(on.o()) ? on.o() : axiom.p();
            String message =
                "is equivalent to "
                    + graph.show(on.o())
                    + " some "
                    + graph.show(filler.o())
                    + ", with no genus";
            findings.add(axiom.s(), property, filler.o(), message, written);
          }
        }
      }
    }
  }

  /** A union lists a class's kinds, and may stand beside its definition. */
  static void severalEquivalents(Ontology ontology, Findings findings) {
    BitSet unions = ontology.graph().subjects(UNION_OF);
    several(ontology, value -> !unions.get(value), "equivalent class", findings);
  }

  static void severalIntersections(Ontology ontology, Findings findings) {
    several(
        ontology, ontology.graph().subjects(INTERSECTION_OF)::get, "logical definition", findings);
  }

  private static void several(
      Ontology ontology, IntPredicate counts, String what, Findings findings) {
    UnionGraph graph = ontology.graph();
    Iterable<IdQuad> axioms =
        () ->
            Cursor.over(graph.with(EQUIVALENT_CLASS))
                .filter(written -> !isStatedBothWays(ontology, written))
                .map(ontology::ordered)
                .filter(axiom -> Ontology.isNamed(axiom.s()) && counts.test(axiom.o()))
                .iterator();
    for (IdQuad axiom : Duplicates.ofSameSubject(axioms)) {
      IdQuad written =
          graph.has(axiom.s(), EQUIVALENT_CLASS, axiom.o()) ? axiom : Ontology.turned(axiom);
      String message = "has more than one " + what + ": " + graph.show(axiom.o());
      findings.add(axiom.s(), axiom.p(), axiom.o(), message, written);
    }
  }

  /** Tells whether an equivalence only repeats one that stands in the usual order. */
  private static boolean isStatedBothWays(Ontology ontology, IdQuad written) {
    return ontology.ordered(written).s() != written.s()
        && ontology.graph().has(written.o(), EQUIVALENT_CLASS, written.s());
  }

  static void noSuperclass(Ontology ontology, Findings findings) {
    BitSet terms = ontology.currentTerms();
    terms.andNot(ontology.graph().subjects(SUB_CLASS_OF));
    for (int term : terms.stream().toArray()) {
      if (ontology.isClass(term)) {
        findings.addMissing(term, SUB_CLASS_OF, "has no superclass");
      }
    }
  }

  static void aboutRdfType(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad statement : graph.find(graph.id(TYPE), ANY, ANY)) {
      findings.add(
          statement,
          "is built in, but is given "
              + graph.show(statement.p())
              + ' '
              + graph.show(statement.o()));
    }
  }

  static void mistypedNamespace(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad declaration : ontology.about(TYPE)) {
      String term = graph.term(declaration.s());
      for (String namespace : WRONG_NAMESPACES) {
        if (term.startsWith(namespace, 1)) {
          findings.add(
              declaration.s(),
              declaration.p(),
              ANY,
              "starts with \"" + namespace + "\", not with \"" + OBO_NS + '"',
              declaration);
        }
      }
    }
  }
}
