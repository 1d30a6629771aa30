package org.rdfgit.internal.hooks.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.rdfgit.internal.quads.IdQuad;

/** Finds values that several terms share, and terms that have several values. */
final class Duplicates {
  private Duplicates() {}

  /**
   * Objects to each of some statements with like values, if they have several subjects.
   *
   * @param what what the value is called
   */
  static void shared(UnionGraph graph, List<IdQuad> statements, String what, Findings findings) {
    if (statements.size() < 2) {
      return;
    }
    // By name, since ids differ from clone to clone and a message must not.
    SortedMap<String, Integer> subjects = new TreeMap<>();
    statements.forEach(statement -> subjects.put(graph.term(statement.s()), statement.s()));
    for (IdQuad statement : statements) {
      for (int other : subjects.values()) {
        if (other != statement.s() && Ontology.isNamed(statement.s())) {
          findings.add(
              statement,
              "shares the "
                  + what
                  + ' '
                  + graph.show(statement.o())
                  + " with "
                  + graph.show(other));
          break;
        }
      }
    }
  }

  static List<IdQuad> withSubject(List<IdQuad> statements, IntPredicate wanted) {
    List<IdQuad> kept = new ArrayList<>();
    for (IdQuad statement : statements) {
      if (wanted.test(statement.s())) {
        kept.add(statement);
      }
    }
    return kept;
  }

  /** Returns those of some statements whose subject another of them has too. */
  static List<IdQuad> ofSameSubject(Iterable<IdQuad> statements) {
    BitSet once = new BitSet();
    BitSet twice = new BitSet();
    for (IdQuad statement : statements) {
      (once.get(statement.s()) ? twice : once).set(statement.s());
    }
    List<IdQuad> found = new ArrayList<>();
    if (!twice.isEmpty()) {
      for (IdQuad statement : statements) {
        if (twice.get(statement.s())) {
          found.add(statement);
        }
      }
    }
    return found;
  }

  /** Objects to each value of a current term that has several of a property. */
  static void several(Ontology ontology, String property, String what, Findings findings) {
    for (IdQuad statement : ofSameSubject(ontology.graph().with(property))) {
      if (ontology.isCurrent(statement.s())) {
        findings.add(
            statement, "has more than one " + what + ": " + ontology.graph().show(statement.o()));
      }
    }
  }
}
