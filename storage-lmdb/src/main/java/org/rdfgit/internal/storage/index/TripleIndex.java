package org.rdfgit.internal.storage.index;

import java.util.function.IntFunction;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.storage.succinct.Ints;

/**
 * Distinct triples, each with a position from 0 in each of the three rotations. A triple's number
 * is its position in SPO. Thread-safe.
 */
interface TripleIndex {
  /** Returns the positions, in a rotation, of the triples that start with some terms. */
  Span search(Rotation rotation, int[] prefix);

  /** Returns the triple at a position, in the given graph. Its known terms need not be read. */
  IdQuad triple(Rotation rotation, int position, int[] prefix, int graph);

  /** Reads the triples at the first {@code count} of some positions. */
  default void triples(
      Rotation rotation, int[] positions, int count, int[] prefix, int graph, IdQuad[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = triple(rotation, positions[i], prefix, graph);
    }
  }

  /**
   * Returns what gives triples by ascending numbers, for one thread that reads many of them.
   *
   * @param window for how many triples it may keep an integer on the heap
   */
  default IntFunction<IdQuad> scanner(int graph, int window) {
    int[] noTerms = {};
    return number -> triple(Rotation.SPO, number, noTerms, graph);
  }

  /** Returns the distinct predicates, ascending. */
  Ints predicates();

  /** Returns the number of the triple at a position. */
  int number(Rotation rotation, int position);
}
