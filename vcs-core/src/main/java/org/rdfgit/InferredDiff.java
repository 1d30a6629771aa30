package org.rdfgit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;

/**
 * What a change does to the class hierarchy that the reasoner ELK infers.
 *
 * @param before what holds only in the older dataset
 * @param after what holds only in the newer one
 * @param labels of the classes that are named here, also from imports
 */
public record InferredDiff(Side before, Side after, Map<Node, String> labels) {
  /**
   * What holds in one of the two datasets.
   *
   * @param consistent everything follows from an inconsistent ontology, so if either is one, there
   *     are no relations
   * @param relations the direct subclass relations that do not follow in the other dataset, sorted
   * @param unsatisfiable the classes that are unsatisfiable only here, sorted
   * @param ignoredAxioms how many axioms ELK does not handle
   */
  public record Side(
      boolean consistent, List<Relation> relations, List<Node> unsatisfiable, long ignoredAxioms) {}

  /**
   * A class and one of its direct superclasses or equivalents.
   *
   * @param asserted whether the dataset states it. Such a relation is listed only if a class
   *     inherits it.
   * @param inheritedBy the classes of both datasets that gain or lose the superclass with it
   */
  public record Relation(
      Node subClass, Node superClass, boolean asserted, List<Node> inheritedBy) {}

  /** Returns the label of a class that is named here. */
  public Optional<String> label(Node resource) {
    return Optional.ofNullable(labels.get(resource));
  }

  /** Tells whether the change makes no difference to what is inferred. */
  public boolean isEmpty() {
    return before.consistent() == after.consistent()
        && before.relations().isEmpty()
        && after.relations().isEmpty()
        && before.unsatisfiable().isEmpty()
        && after.unsatisfiable().isEmpty();
  }
}
