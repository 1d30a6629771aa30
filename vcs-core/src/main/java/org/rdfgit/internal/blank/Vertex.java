package org.rdfgit.internal.blank;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A blank node or a statement, in the graph that joins each statement to its blank nodes. */
final class Vertex {
  /** The statement with its blank nodes numbered by first appearance; null for a blank node. */
  final @Nullable String template;

  /** For a statement, its blank nodes in the order of their numbers in the template. */
  final List<Vertex> neighbours = new ArrayList<>(2);

  /** How many neighbours have not been peeled off. */
  int degree;

  boolean peeled;

  /** Covers this vertex and everything peeled off it. */
  String hash = "";

  /** A blank node's canonical number. */
  int number;

  Vertex(@Nullable String template) {
    this.template = template;
  }

  boolean isBlank() {
    return template == null;
  }

  void link(Vertex other) {
    neighbours.add(other);
    other.neighbours.add(this);
    degree++;
    other.degree++;
  }
}
