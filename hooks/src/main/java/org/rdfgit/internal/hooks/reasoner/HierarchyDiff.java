package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rdfgit.InferredDiff;
import org.rdfgit.internal.term.Nodes;

/** Finds the direct subclass relations of one hierarchy that do not follow in another. */
final class HierarchyDiff {
  private final Ontology ontology;
  private final Hierarchy own;
  private final Hierarchy other;
  private final Deadline deadline;
  private final Set<String> unsatisfiableInOther;
  private final Map<String, List<String>> children = new HashMap<>();

  /** Takes a hierarchy with its ontology, and the one to compare it with. */
  HierarchyDiff(Ontology ontology, Hierarchy own, Hierarchy other, Deadline deadline) {
    this.ontology = ontology;
    this.own = own;
    this.other = other;
    this.deadline = deadline;
    unsatisfiableInOther = new HashSet<>(other.unsatisfiableClasses());
    own.parents()
        .forEach(
            (child, parents) ->
                parents.forEach(
                    parent ->
                        children.computeIfAbsent(parent, key -> new ArrayList<>()).add(child)));
  }

  /**
   * Returns them sorted. One that the dataset asserts is a change of statements, so it counts only
   * if subclasses inherit it.
   */
  List<InferredDiff.Relation> relations() {
    List<InferredDiff.Relation> found = new ArrayList<>();
    for (String sub : own.parents().keySet().stream().sorted().toList()) {
      for (String parent : own.parents().getOrDefault(sub, List.of()).stream().sorted().toList()) {
        if (holdsInOther(sub, parent)) {
          continue;
        }
        List<String> heirs =
            Hierarchy.reach(sub, children).stream()
                .filter(heir -> !heir.equals(sub) && other.parents().containsKey(heir))
                .filter(heir -> !holdsInOther(heir, parent))
                .sorted()
                .toList();
        boolean asserted = isAsserted(sub, parent);
        if (!asserted || !heirs.isEmpty()) {
          found.add(
              new InferredDiff.Relation(
                  Nodes.decode(sub),
                  Nodes.decode(parent),
                  asserted,
                  heirs.stream().map(Nodes::decode).toList()));
        }
      }
    }
    return found;
  }

  private boolean holdsInOther(String sub, String parent) {
    deadline.check();
    return parent.equals(Owl.THING)
        || !other.consistent()
        || unsatisfiableInOther.contains(sub)
        || other.parents().getOrDefault(sub, List.of()).contains(parent)
        || Hierarchy.reach(sub, other.parents()).contains(parent);
  }

  private boolean isAsserted(String sub, String parent) {
    Expression below = Expression.named(Expression.Kind.CLASS, sub);
    Expression above = Expression.named(Expression.Kind.CLASS, parent);
    return ontology.isInDataset(Axiom.of(Axiom.Kind.SUB_CLASS, below, above))
        || ontology.isInDataset(Axiom.of(Axiom.Kind.EQUIVALENT_CLASSES, below, above))
        || ontology.isInDataset(Axiom.of(Axiom.Kind.EQUIVALENT_CLASSES, above, below));
  }
}
