package org.rdfgit.internal.quads;

import java.util.function.IntUnaryOperator;

/** A statement as dictionary ids. Its natural order is subject, predicate, object, graph. */
public record IdQuad(int s, int p, int o, int g) implements Comparable<IdQuad> {
  /** The graph id of the default graph. No term has it. */
  public static final int DEFAULT_GRAPH = 0;

  /** Tells whether an id stands for a blank node or a triple term with one: such ids are odd. */
  public static boolean holdsBlank(int id) {
    return (id & 1) != 0;
  }

  /** Tells whether this statement belongs to a structure. */
  public boolean hasBlank() {
    return holdsBlank(s | o | g);
  }

  /** Replaces each id. The function must leave that of the default graph as it is. */
  public IdQuad map(IntUnaryOperator ids) {
    return new IdQuad(ids.applyAsInt(s), ids.applyAsInt(p), ids.applyAsInt(o), ids.applyAsInt(g));
  }

  public IdQuad inDefaultGraph() {
    return new IdQuad(s, p, o, DEFAULT_GRAPH);
  }

  @Override
  public int compareTo(IdQuad other) {
    if (s != other.s) {
      return Integer.compare(s, other.s);
    }
    if (p != other.p) {
      return Integer.compare(p, other.p);
    }
    return o != other.o ? Integer.compare(o, other.o) : Integer.compare(g, other.g);
  }
}
