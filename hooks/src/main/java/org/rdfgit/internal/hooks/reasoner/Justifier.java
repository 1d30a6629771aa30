package org.rdfgit.internal.hooks.reasoner;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rdfgit.internal.hooks.reasoner.Expression.Kind;

/**
 * Finds a justification of a conclusion: axioms from which it follows, and of which none can be
 * left out. It is Junker's QuickXplain on a module, with ELK as the test.
 */
final class Justifier {
  private final Elk elk;
  private final List<Axiom> axioms;
  private final Modules modules;

  Justifier(Elk elk, Collection<Axiom> axioms) {
    this.elk = elk;
    // The order of a dataset's statements depends on its archive, and the choice must not.
    AxiomText text = new AxiomText(UnaryOperator.identity());
    this.axioms =
        axioms.stream()
            .map(axiom -> Map.entry(text.of(axiom), axiom))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .toList();
    modules = new Modules(this.axioms);
  }

  /** Returns all the axioms, in an order that depends on nothing else. */
  List<Axiom> axioms() {
    return axioms;
  }

  List<Axiom> ofInconsistency() {
    List<Expression> individuals =
        axioms.stream()
            .flatMap(Axiom::names)
            .filter(name -> name.kind() == Kind.INDIVIDUAL)
            .distinct()
            .toList();
    return justify(individuals, some -> elk.isUnsatisfiable(Expression.THING, some));
  }

  /** Justifies that a class or a property is unsatisfiable. */
  List<Axiom> ofUnsatisfiable(Expression name) {
    return justify(List.of(name), some -> elk.isUnsatisfiable(name.asClass(), some));
  }

  List<Axiom> ofEquivalence(Expression one, Expression other) {
    return justify(
        List.of(one, other), some -> isSubClass(one, other, some) && isSubClass(other, one, some));
  }

  private boolean isSubClass(Expression sub, Expression of, List<Axiom> some) {
    return elk.isUnsatisfiable(Expression.of(Kind.AND, sub, Expression.of(Kind.NOT, of)), some);
  }

  private List<Axiom> justify(List<Expression> names, Predicate<List<Axiom>> entails) {
    List<Axiom> candidates = modules.of(names);
    if (!entails.test(candidates)) {
      candidates = join(candidates, axioms).stream().distinct().toList();
    }
    return needed(List.of(), candidates, entails);
  }

  /** Returns a minimal part of the candidates that the given axioms lack for the conclusion. */
  private static List<Axiom> needed(
      List<Axiom> given, List<Axiom> candidates, Predicate<List<Axiom>> entails) {
    if (candidates.size() <= 1) {
      return candidates;
    }
    List<Axiom> near = candidates.subList(0, candidates.size() / 2);
    List<Axiom> far = candidates.subList(near.size(), candidates.size());
    List<Axiom> withNear = join(given, near);
    if (entails.test(withNear)) {
      return needed(given, near, entails);
    }
    List<Axiom> ofFar = needed(withNear, far, entails);
    List<Axiom> withFar = join(given, ofFar);
    return entails.test(withFar) ? ofFar : join(needed(withFar, near, entails), ofFar);
  }

  private static List<Axiom> join(List<Axiom> first, List<Axiom> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
