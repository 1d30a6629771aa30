package org.rdfgit.internal.hooks.shacl;

import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.path.Path;
import org.jspecify.annotations.Nullable;

/** A constraint component with the values that one shape gives its parameters. */
record Constraint(Node component, Test test) {
  /** Finds what is wrong with the value nodes of one focus node. */
  interface Test {
    List<Fault> faults(Validator validator, Node focus, Set<Node> values);
  }

  /**
   * One validation result, as far as the constraint knows it.
   *
   * @param reason for people, to follow the value if there is one
   * @param path null for that of the shape
   * @param messages empty for those of the shape
   * @param source the value of {@code sh:sparql} that found it
   * @param severity null for that of the shape
   */
  record Fault(
      @Nullable Node value,
      String reason,
      @Nullable Path path,
      List<Node> messages,
      @Nullable Node source,
      @Nullable Node severity) {
    Fault(@Nullable Node value, String reason) {
      this(value, reason, null, List.of(), null, null);
    }
  }
}
