package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.term.Vocabulary.TYPE;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.BinaryOperator;
import org.rdfgit.internal.hooks.report.Thesaurus.SkosClass;
import org.rdfgit.internal.quads.IdQuad;

/** Concepts, schemes and collections are different things (S9, S37). */
final class SkosClassRules {
  private SkosClassRules() {}

  static void schemeIsConcept(Thesaurus thesaurus, Findings findings) {
    disjoint(thesaurus, SkosClass.SCHEME, SkosClass.CONCEPT, findings);
  }

  static void collectionIsOther(Thesaurus thesaurus, Findings findings) {
    disjoint(thesaurus, SkosClass.COLLECTION, SkosClass.CONCEPT, findings);
    disjoint(thesaurus, SkosClass.COLLECTION, SkosClass.SCHEME, findings);
  }

  private static void disjoint(
      Thesaurus thesaurus, SkosClass one, SkosClass other, Findings findings) {
    BitSet both = thesaurus.instances(one);
    both.and(thesaurus.instances(other));
    if (both.isEmpty()) {
      return;
    }
    UnionGraph graph = thesaurus.graph();
    Int2ObjectMap<IdQuad> forOne = reasons(thesaurus, one, both);
    Int2ObjectMap<IdQuad> forOther = reasons(thesaurus, other, both);
    for (int resource : both.stream().toArray()) {
      IdQuad first = forOne.get(resource);
      IdQuad second = forOther.get(resource);
      // What is only implied is more likely the mistake than what is declared.
      boolean blamesFirst = second.p() == graph.id(TYPE) && first.p() != graph.id(TYPE);
      String message =
          "is both "
              + describe(thesaurus, one, first)
              + " and "
              + describe(thesaurus, other, second);
      findings.addType(resource, other.term(), message, blamesFirst ? first : second);
    }
  }

  /** Chooses one reason for each resource, the same in every clone: a declaration if it has one. */
  private static Int2ObjectMap<IdQuad> reasons(
      Thesaurus thesaurus, SkosClass type, BitSet resources) {
    int declares = thesaurus.graph().id(TYPE);
    Comparator<IdQuad> order =
        Comparator.comparing((IdQuad reason) -> reason.p() != declares)
            .thenComparing(thesaurus::show);
    Int2ObjectMap<IdQuad> reasons = new Int2ObjectOpenHashMap<>();
    thesaurus.eachReason(
        type,
        (reason, resource) -> {
          if (resources.get(resource)) {
            reasons.merge(resource, reason, BinaryOperator.minBy(order));
          }
        });
    return reasons;
  }

  private static String describe(Thesaurus thesaurus, SkosClass type, IdQuad reason) {
    UnionGraph graph = thesaurus.graph();
    String why = reason.p() == graph.id(TYPE) ? "" : " (by " + thesaurus.show(reason) + ')';
    return "a " + graph.show(type.term()) + why;
  }
}
