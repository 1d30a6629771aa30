package org.rdfgit.internal.storage.index;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.IntColumn;

/**
 * The distinct triples of a set of statements, in all three rotations. A triple's number is its
 * position in SPO order.
 *
 * <p>Sorting that order stably by object gives OSP, and sorting OSP stably by predicate gives POS.
 * Two counting sorts thus replace the suffix sorting of the RDFCSA paper.
 */
final class SortedTriples {
  private final QuadSet quads;
  private final Scratch scratch;
  private final IntColumn firstQuads;
  private final int size;
  private final int maxId;
  private final int maxGraph;
  private final Map<Rotation, IntUnaryOperator> orders = new EnumMap<>(Rotation.class);

  SortedTriples(QuadSet quads, Scratch scratch) {
    if (quads.size() >= Integer.MAX_VALUE) {
      throw Errors.repository("a version cannot hold " + quads.size() + " statements");
    }
    this.quads = quads;
    this.scratch = scratch;
    firstQuads = new IntColumn((int) quads.size() + 1, scratch);
    int triples = 0;
    int max = 0;
    int graph = 0;
    IdQuad previous = new IdQuad(0, 0, 0, 0);
    for (int i = 0; i < quads.size(); i++) {
      IdQuad quad = quads.get(i);
      if (quad.s() != previous.s() || quad.p() != previous.p() || quad.o() != previous.o()) {
        firstQuads.set(triples++, i);
      }
      max = Math.max(Math.max(max, quad.s()), Math.max(quad.p(), quad.o()));
      graph = Math.max(graph, quad.g());
      previous = quad;
    }
    firstQuads.set(triples, (int) quads.size());
    size = triples;
    maxId = max;
    maxGraph = graph;
    IntColumn osp = sortStably(IntUnaryOperator.identity(), Rotation.OSP);
    orders.put(Rotation.SPO, IntUnaryOperator.identity());
    orders.put(Rotation.OSP, osp::get);
    orders.put(Rotation.POS, sortStably(osp::get, Rotation.POS)::get);
  }

  private IntColumn sortStably(IntUnaryOperator input, Rotation by) {
    IntColumn next = new IntColumn(maxId + 2, scratch);
    for (int triple = 0; triple < size; triple++) {
      next.increment(firstTerm(by, triple) + 1);
    }
    for (int id = 1; id <= maxId; id++) {
      next.set(id, next.get(id) + next.get(id - 1));
    }
    IntColumn sorted = new IntColumn(size, scratch);
    for (int i = 0; i < size; i++) {
      int triple = input.applyAsInt(i);
      sorted.set(next.increment(firstTerm(by, triple)), triple);
    }
    return sorted;
  }

  int size() {
    return size;
  }

  int maxId() {
    return maxId;
  }

  int maxGraph() {
    return maxGraph;
  }

  QuadSet quads() {
    return quads;
  }

  /** Returns the index of a triple's first statement; {@link #size} gives the end of the last. */
  int firstQuad(int triple) {
    return firstQuads.get(triple);
  }

  /** Returns the term that a triple starts with in a rotation. */
  int firstTerm(Rotation rotation, int triple) {
    return quads.firstTerm(size == quads.size() ? triple : firstQuad(triple), rotation);
  }

  /** Returns the triple at each position of a rotation. */
  IntUnaryOperator order(Rotation rotation) {
    return requireNonNull(orders.get(rotation));
  }

  /** Returns the position of each triple in a rotation. */
  IntUnaryOperator positions(Rotation rotation) {
    if (rotation == Rotation.SPO) {
      return IntUnaryOperator.identity();
    }
    IntUnaryOperator order = order(rotation);
    IntColumn positions = new IntColumn(size, scratch);
    for (int position = 0; position < size; position++) {
      positions.set(order.applyAsInt(position), position);
    }
    return positions::get;
  }
}
