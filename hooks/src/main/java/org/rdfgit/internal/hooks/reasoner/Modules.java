package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the axioms that can bear on some names, after the bottom-locality of Cuenca Grau et al. It
 * leaves out the individuals that the names do not lead to, so a module may lack an axiom that
 * matters.
 */
final class Modules {
  private final Map<Expression, List<Axiom>> byName = new HashMap<>();
  private final List<Axiom> global = new ArrayList<>();

  /** Modules keep the order of these axioms among those that are equally near. */
  Modules(List<Axiom> axioms) {
    for (Axiom axiom : axioms) {
      axiom
          .names()
          .distinct()
          .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>()).add(axiom));
      if (applies(axiom, Set.of())) {
        global.add(axiom);
      }
    }
  }

  /** Returns the module of some names, the nearest axioms first. */
  List<Axiom> of(List<Expression> names) {
    Set<Expression> reached = new HashSet<>(names);
    Set<Axiom> module = new LinkedHashSet<>();
    Deque<Expression> open = new ArrayDeque<>(names);
    for (List<Axiom> seeds : List.of(List.<Axiom>of(), global)) {
      List<Axiom> candidates = seeds;
      while (true) {
        for (Axiom axiom : candidates) {
          if (applies(axiom, reached) && module.add(axiom)) {
            axiom.names().filter(reached::add).forEach(open::add);
          }
        }
        if (open.isEmpty()) {
          break;
        }
        candidates = byName.getOrDefault(open.remove(), List.of());
      }
    }
    return List.copyOf(module);
  }

  /** Tells whether an axiom still says something if all other names stand for nothing. */
  private static boolean applies(Axiom axiom, Set<Expression> reached) {
    List<Expression> operands = axiom.operands();
    return switch (axiom.kind()) {
      case REFLEXIVE -> true;
      case CHAIN -> reached.containsAll(axiom.rest());
      case DISJOINT_CLASSES, DIFFERENT ->
          operands.stream().filter(member -> mayHold(member, reached)).limit(2).count() == 2;
      case EQUIVALENT_CLASSES, EQUIVALENT_PROPERTIES, DISJOINT_UNION, SAME ->
          operands.stream().anyMatch(side -> mayHold(side, reached));
      default -> mayHold(axiom.operand(0), reached);
    };
  }

  private static boolean mayHold(Expression expression, Set<Expression> reached) {
    List<Expression> operands = expression.operands();
    return switch (expression.kind()) {
      case NOT -> true;
      case SOME, VALUE, SELF, AND -> operands.stream().allMatch(part -> mayHold(part, reached));
      case OR, ONE_OF -> operands.stream().anyMatch(part -> mayHold(part, reached));
      default -> reached.contains(expression) || expression.equals(Expression.THING);
    };
  }
}
