package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.path.Path;
import org.jspecify.annotations.Nullable;

/**
 * Validates nodes of one data graph.
 *
 * <p>Recursive shapes get their greatest fixed point: a node conforms unless a chain of constraints
 * leads from it to one that fails. That is well defined because no cycle of shapes has a negation.
 */
final class Validator {
  private record Goal(Node node, Shape shape) {}

  /** The search for the verdicts of one cycle of shapes. */
  private static final class Search {
    final Set<Goal> open = new LinkedHashSet<>();
    final Map<Goal, Set<Goal>> dependents = new HashMap<>();
    Goal current;

    Search(Goal first) {
      current = first;
    }
  }

  private final DataGraph data;

  /** For recursive shapes. While its cycle is searched, a true verdict is only assumed. */
  private final Map<Goal, Boolean> verdicts = new HashMap<>();

  private @Nullable Search search;

  Validator(DataGraph data) {
    this.data = data;
  }

  DataGraph data() {
    return data;
  }

  List<ValidationResult> validate(Node focus, Shape shape) {
    List<ValidationResult> results = new ArrayList<>();
    Set<Goal> seen = new HashSet<>();
    Deque<Goal> open = new ArrayDeque<>();
    for (Goal goal = new Goal(focus, shape); goal != null; goal = open.poll()) {
      if (!goal.shape().cycle.isEmpty() && !seen.add(goal)) {
        continue;
      }
      Set<Node> values = values(goal);
      for (Constraint constraint : goal.shape().constraints) {
        for (Constraint.Fault fault : constraint.test().faults(this, goal.node(), values)) {
          results.add(
              new ValidationResult(goal.shape(), goal.node(), constraint.component(), fault));
        }
      }
      for (Shape property : goal.shape().properties) {
        values.forEach(value -> open.add(new Goal(value, property)));
      }
    }
    return results;
  }

  private Set<Node> values(Goal goal) {
    Path path = goal.shape().path;
    return path == null
        ? Set.of(goal.node())
        : PropertyPaths.follow(data.graph(), goal.node(), path);
  }

  boolean conforms(Node node, Shape shape) {
    Goal goal = new Goal(node, shape);
    if (shape.cycle.isEmpty()) {
      return holds(goal);
    }
    if (search != null && shape.cycle.contains(search.current.shape())) {
      search.dependents.computeIfAbsent(goal, unused -> new HashSet<>()).add(search.current);
      if (verdicts.putIfAbsent(goal, true) == null) {
        search.open.add(goal);
      }
    } else if (verdicts.putIfAbsent(goal, true) == null) {
      settle(goal);
    }
    return verdicts.getOrDefault(goal, false);
  }

  /** Assumes that all conform, and takes that back wherever it proves wrong. */
  private void settle(Goal first) {
    Search outer = search;
    Search own = new Search(first);
    search = own;
    for (own.open.add(first); !own.open.isEmpty(); ) {
      own.current = own.open.iterator().next();
      own.open.remove(own.current);
      if (verdicts.getOrDefault(own.current, false) && !holds(own.current)) {
        verdicts.put(own.current, false);
        own.open.addAll(own.dependents.getOrDefault(own.current, Set.of()));
      }
    }
    search = outer;
  }

  private boolean holds(Goal goal) {
    Set<Node> values = values(goal);
    for (Constraint constraint : goal.shape().constraints) {
      if (!constraint.test().faults(this, goal.node(), values).isEmpty()) {
        return false;
      }
    }
    return goal.shape().properties.stream()
        .allMatch(property -> values.stream().allMatch(value -> conforms(value, property)));
  }
}
