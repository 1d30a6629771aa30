package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Sorts unsatisfiable classes and properties into roots, which have a contradiction of their own,
 * and those that follow from a root. One bad axiom often makes thousands of the second kind.
 */
final class RootCauses {
  /**
   * Why something is unsatisfiable.
   *
   * @param root the name itself, or the root that it follows from
   * @param via the unsatisfiable name that the axioms lead to; for a root, itself
   * @param axioms none for one of the roots that were too many to explain
   */
  record Reason(Expression root, Expression via, List<Axiom> axioms) {}

  /** An axiom by which a name is unsatisfiable as soon as another is. */
  private record Dependent(Expression name, Axiom axiom) {}

  private final Elk elk;
  private final Justifier justifier;
  private final Map<Expression, List<Dependent>> dependents = new HashMap<>();
  private final Map<Expression, Reason> reasons = new LinkedHashMap<>();

  private RootCauses(Elk elk, Justifier justifier) {
    this.elk = elk;
    this.justifier = justifier;
  }

  /**
   * Returns the reason of each name.
   *
   * @param most how many justifications to look for
   */
  static Map<Expression, Reason> of(
      List<Expression> unsatisfiable, Elk elk, Justifier justifier, int most) {
    RootCauses causes = new RootCauses(elk, justifier);
    Set<Expression> dependent = causes.findDependents(new HashSet<>(unsatisfiable));
    // Those that depend on others are left only where they do so in a circle.
    List<Expression> order =
        Stream.concat(
                unsatisfiable.stream().filter(name -> !dependent.contains(name)),
                unsatisfiable.stream().filter(dependent::contains))
            .toList();
    int explained = 0;
    for (Expression name : order) {
      if (causes.reasons.containsKey(name)) {
        continue;
      }
      if (explained++ < most) {
        causes.explain(name, justifier.ofUnsatisfiable(name));
      } else {
        causes.settle(name, new Reason(name, name, List.of()));
      }
    }
    return causes.reasons;
  }

  private Set<Expression> findDependents(Set<Expression> unsatisfiable) {
    Set<Expression> found = new HashSet<>();
    for (Axiom axiom : justifier.axioms()) {
      int sides =
          switch (axiom.kind()) {
            case SUB_CLASS, SUB_PROPERTY, DOMAIN, RANGE -> 1;
            case EQUIVALENT_CLASSES, EQUIVALENT_PROPERTIES -> 2;
            default -> 0;
          };
      for (int side = 0; side < sides; side++) {
        Expression name = axiom.operand(side);
        if (unsatisfiable.contains(name)) {
          needs(axiom.operand(1 - side))
              .filter(needed -> unsatisfiable.contains(needed) && !needed.equals(name))
              .forEach(
                  needed -> {
                    found.add(name);
                    dependents
                        .computeIfAbsent(needed, key -> new ArrayList<>())
                        .add(new Dependent(name, axiom));
                  });
        }
      }
    }
    return found;
  }

  /** Returns the names without which an expression can have no instance. */
  private static Stream<Expression> needs(Expression expression) {
    return switch (expression.kind()) {
      case CLASS, PROPERTY -> Stream.of(expression);
      case SOME, VALUE, SELF, AND -> expression.operands().stream().flatMap(RootCauses::needs);
      default -> Stream.empty();
    };
  }

  /** A name is no root if a part of its justification justifies another. */
  private void explain(Expression name, List<Axiom> justification) {
    for (Expression other : elk.classify(justification, Set.of()).unsatisfiable()) {
      List<Axiom> part =
          other.equals(name)
              ? justification
              : new Justifier(elk, justification).ofUnsatisfiable(other);
      if (part.size() < justification.size()) {
        if (!reasons.containsKey(other)) {
          explain(other, part);
        }
        Expression root = Objects.requireNonNull(reasons.get(other)).root();
        settle(name, new Reason(root, other, justification));
        return;
      }
    }
    settle(name, new Reason(name, name, justification));
  }

  /** Records a reason, and those of all that depends on the name. */
  private void settle(Expression name, Reason reason) {
    if (reasons.putIfAbsent(name, reason) != null) {
      return;
    }
    for (Deque<Expression> open = new ArrayDeque<>(List.of(name)); !open.isEmpty(); ) {
      Expression via = open.remove();
      for (Dependent next : dependents.getOrDefault(via, List.of())) {
        Reason follows = new Reason(reason.root(), via, List.of(next.axiom()));
        if (reasons.putIfAbsent(next.name(), follows) == null) {
          open.add(next.name());
        }
      }
    }
  }
}
