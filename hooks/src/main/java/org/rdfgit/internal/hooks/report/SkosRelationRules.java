package org.rdfgit.internal.hooks.report;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.rdfgit.internal.hooks.report.Thesaurus.SkosClass;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Vocabulary;

/** The conditions on links between concepts (S27, S46), and cycles and orphans. */
final class SkosRelationRules {
  private SkosRelationRules() {}

  static void relatedToBroader(Thesaurus thesaurus, Findings findings) {
    Hierarchy hierarchy = thesaurus.hierarchy();
    thesaurus.each(
        Thesaurus.RELATED,
        link -> {
          boolean isBelow = hierarchy.isBelow(link.s(), link.o());
          if (isBelow || hierarchy.isBelow(link.o(), link.s())) {
            String other = thesaurus.graph().show(link.o());
            findings.add(
                link,
                "is related to " + other + ", which is also " + (isBelow ? "broader" : "narrower"));
          }
        });
  }

  /** Exact matches are symmetric and transitive (S44, S45), so they form disjoint sets. */
  static void conflictingMatches(Thesaurus thesaurus, Findings findings) {
    Int2IntMap sets = new Int2IntOpenHashMap();
    thesaurus.each(
        List.of("exactMatch"),
        link -> {
          sets.putIfAbsent(link.s(), link.s());
          sets.putIfAbsent(link.o(), link.o());
          sets.put(root(sets, link.s()), root(sets, link.o()));
        });
    UnionGraph graph = thesaurus.graph();
    thesaurus.each(
        List.of("broadMatch", "narrowMatch", "relatedMatch"),
        link -> {
          if (sets.containsKey(link.s())
              && sets.containsKey(link.o())
              && root(sets, link.s()) == root(sets, link.o())) {
            findings.add(
                link,
                "has "
                    + graph.show(link.o())
                    + " both as "
                    + graph.show(link.p())
                    + " and as an exact match");
          }
        });
  }

  /** Returns the member that stands for a set, and halves the path to it. */
  private static int root(Int2IntMap sets, int member) {
    int at = member;
    while (sets.get(at) != at) {
      sets.put(at, sets.get(sets.get(at)));
      at = sets.get(at);
    }
    return at;
  }

  /** Objects to every link of a cycle, since any of them may be the wrong one. */
  static void cycle(Thesaurus thesaurus, Findings findings) {
    Int2IntMap components = thesaurus.hierarchy().components();
    UnionGraph graph = thesaurus.graph();
    Consumer<IdQuad> check =
        link -> {
          if (components.get(link.s()) == components.get(link.o())) {
            findings.add(
                link,
                "is broader than itself, through its "
                    + graph.show(link.p())
                    + ' '
                    + graph.show(link.o()));
          }
        };
    thesaurus.each(Thesaurus.BROADER, check);
    thesaurus.each(Thesaurus.NARROWER, check);
  }

  /** Only declared concepts count: the target of a mapping has its place in another scheme. */
  static void orphan(Thesaurus thesaurus, Findings findings) {
    BitSet orphans = new BitSet();
    thesaurus.eachDeclaration(SkosClass.CONCEPT, declaration -> orphans.set(declaration.s()));
    UnionGraph graph = thesaurus.graph();
    for (IdQuad statement : graph.with(OboTerms.DEPRECATED)) {
      if (Vocabulary.deprecates(OboTerms.DEPRECATED, graph.term(statement.o()))) {
        orphans.clear(statement.s());
      }
    }
    List<String> tops = List.of("topConceptOf", "hasTopConcept");
    for (List<String> links :
        List.of(Thesaurus.BROADER, Thesaurus.NARROWER, Thesaurus.RELATED, tops)) {
      thesaurus.each(
          links,
          link -> {
            if (link.s() != link.o()) {
              orphans.clear(link.s());
              orphans.clear(link.o());
            }
          });
    }
    for (int concept : orphans.stream().toArray()) {
      findings.addMissing(
          concept,
          Thesaurus.skos("broader"),
          "has no broader, narrower or related concept, and is no top concept");
    }
  }
}
