package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.hooks.report.OboTerms.ABBREVIATION;
import static org.rdfgit.internal.hooks.report.OboTerms.ACRONYM;
import static org.rdfgit.internal.hooks.report.OboTerms.ALTERNATIVE_LABEL;
import static org.rdfgit.internal.hooks.report.OboTerms.BROAD_SYNONYM;
import static org.rdfgit.internal.hooks.report.OboTerms.EXACT_SYNONYM;
import static org.rdfgit.internal.hooks.report.OboTerms.NARROW_SYNONYM;
import static org.rdfgit.internal.hooks.report.OboTerms.RELATED_SYNONYM;
import static org.rdfgit.internal.hooks.report.OboTerms.SYNONYM_TYPE;
import static org.rdfgit.internal.quads.IdPattern.ANY;
import static org.rdfgit.internal.term.Vocabulary.LABEL;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** The rules about synonyms. */
final class SynonymRules {
  private static final List<String> EXACT = List.of(EXACT_SYNONYM, ALTERNATIVE_LABEL);
  private static final List<String> SCOPES =
      List.of(EXACT_SYNONYM, ALTERNATIVE_LABEL, BROAD_SYNONYM, NARROW_SYNONYM, RELATED_SYNONYM);

  private SynonymRules() {}

  static void duplicate(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (String property : EXACT) {
      for (List<IdQuad> alike : alikeButForCase(ontology, property)) {
        IntSet spelledOut = new IntOpenHashSet();
        for (IdQuad synonym : alike) {
          if (!isAbbreviation(graph, synonym)) {
            spelledOut.add(synonym.s());
          }
        }
        if (spelledOut.size() > 1) {
          Duplicates.shared(graph, alike, "exact synonym", findings);
        }
      }
    }
  }

  /** The first pass keeps hashes alone, so that only the texts that repeat are held. */
  private static Collection<List<IdQuad>> alikeButForCase(Ontology ontology, String property) {
    UnionGraph graph = ontology.graph();
    IntSet once = new IntOpenHashSet();
    IntSet twice = new IntOpenHashSet();
    for (IdQuad synonym : graph.with(property)) {
      int hash = inCapitals(graph, synonym).hashCode();
      if (!once.add(hash)) {
        twice.add(hash);
      }
    }
    Map<String, List<IdQuad>> groups = new HashMap<>();
    for (IdQuad synonym : graph.with(property)) {
      String key = inCapitals(graph, synonym);
      if (twice.contains(key.hashCode())
          && ontology.isCurrent(synonym.s())
          && Terms.isLiteral(key)) {
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(synonym);
      }
    }
    return groups.values();
  }

  private static String inCapitals(UnionGraph graph, IdQuad synonym) {
    return graph.term(synonym.o()).toUpperCase(Locale.ROOT);
  }

  private static boolean isAbbreviation(UnionGraph graph, IdQuad synonym) {
    for (IdQuad target : graph.find(ANY, graph.id(Vocabulary.ANNOTATED_TARGET), synonym.o())) {
      int axiom = target.s();
      if (graph.has(axiom, Vocabulary.ANNOTATED_SOURCE, synonym.s())
          && graph.has(axiom, Vocabulary.ANNOTATED_PROPERTY, synonym.p())
          && (graph.has(axiom, SYNONYM_TYPE, graph.id(ABBREVIATION))
              || graph.has(axiom, SYNONYM_TYPE, graph.id(ACRONYM)))) {
        return true;
      }
    }
    return false;
  }

  /** The finding is about the term with the label, and stands at the synonym. */
  static void sameAsLabel(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    BitSet labels = new BitSet();
    for (IdQuad label : graph.with(LABEL)) {
      labels.set(label.o());
    }
    for (String property : EXACT) {
      for (List<IdQuad> same : graph.byValue(property)) {
        if (labels.get(same.get(0).o())) {
          Duplicates.withSubject(same, ontology::isCurrent).stream()
              .min(Comparator.comparing(synonym -> graph.term(synonym.s())))
              .ifPresent(synonym -> addLabelsLike(synonym, ontology, findings));
        }
      }
    }
  }

  private static void addLabelsLike(IdQuad synonym, Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    for (IdQuad label : graph.find(ANY, graph.id(LABEL), synonym.o())) {
      if (ontology.isCurrent(label.s())) {
        String holder = label.s() == synonym.s() ? "its own" : graph.show(synonym.s());
        String message = "its label " + graph.show(label.o()) + " is an exact synonym of " + holder;
        findings.add(label.s(), synonym.p(), synonym.o(), message, synonym);
      }
    }
  }

  static void severalScopes(Ontology ontology, Findings findings) {
    UnionGraph graph = ontology.graph();
    BitSet earlier = new BitSet();
    for (int scope = 0; scope < SCOPES.size(); scope++) {
      for (IdQuad synonym : ontology.about(SCOPES.get(scope))) {
        if (earlier.get(synonym.o())) {
          for (String other : SCOPES.subList(0, scope)) {
            if (graph.has(synonym.s(), other, synonym.o())) {
              addScope(graph, synonym, findings);
              addScope(
                  graph,
                  new IdQuad(synonym.s(), graph.id(other), synonym.o(), synonym.g()),
                  findings);
            }
          }
        }
        earlier.set(synonym.o());
      }
    }
  }

  private static void addScope(UnionGraph graph, IdQuad synonym, Findings findings) {
    findings.add(
        synonym,
        "has the synonym "
            + graph.show(synonym.o())
            + " as "
            + graph.show(synonym.p())
            + " and in another scope");
  }
}
