package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What ELK infers about named classes. Of an inconsistent ontology it says nothing else.
 *
 * @param parents for each satisfiable class, its direct superclasses and its equivalents
 * @param equivalents the groups of satisfiable classes that are equivalent, each sorted
 * @param unsatisfiable the classes that can have no instance, and then the object properties that
 *     can have no value
 */
record Hierarchy(
    boolean consistent,
    Map<String, List<String>> parents,
    List<List<String>> equivalents,
    List<Expression> unsatisfiable) {
  static final Hierarchy INCONSISTENT = new Hierarchy(false, Map.of(), List.of(), List.of());

  List<String> unsatisfiableClasses() {
    return unsatisfiable.stream()
        .filter(name -> name.kind() == Expression.Kind.CLASS)
        .map(Expression::term)
        .toList();
  }

  /** Returns how many classes there are, but for {@code owl:Thing} and {@code owl:Nothing}. */
  long size() {
    return consistent ? parents.size() - 1L + unsatisfiableClasses().size() : 0;
  }

  /** Returns a class and all that some links lead to from it. */
  static Set<String> reach(String start, Map<String, List<String>> links) {
    Set<String> found = new HashSet<>(List.of(start));
    for (Deque<String> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
      links.getOrDefault(open.remove(), List.of()).stream().filter(found::add).forEach(open::add);
    }
    return found;
  }
}
