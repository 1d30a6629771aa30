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
  private final IntColumn posToOsp;

  /** For each id, the position after the last triple that starts with it. */
  private final Map<Rotation, IntColumn> ends;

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
    IntColumn objects = startsOf(Rotation.OSP);
    IntColumn osp = new IntColumn(size, scratch);
    // Carried along, since a scattered write costs less than a scattered read.
    IntColumn predicatesInOsp = new IntColumn(size, scratch);
    for (int triple = 0; triple < size; triple++) {
      int position = objects.increment(firstTerm(Rotation.OSP, triple));
      osp.set(position, triple);
      predicatesInOsp.set(position, firstTerm(Rotation.POS, triple));
    }
    IntColumn predicates = startsOf(Rotation.POS);
    IntColumn pos = new IntColumn(size, scratch);
    posToOsp = new IntColumn(size, scratch);
    for (int i = 0; i < size; i++) {
      int position = predicates.increment(predicatesInOsp.get(i));
      pos.set(position, osp.get(i));
      posToOsp.set(position, i);
    }
    ends = Map.of(Rotation.OSP, objects, Rotation.POS, predicates);
    orders.put(Rotation.SPO, IntUnaryOperator.identity());
    orders.put(Rotation.OSP, osp::get);
    orders.put(Rotation.POS, pos::get);
  }

  /** Returns, for each id, how many triples start with a lower one. */
  private IntColumn startsOf(Rotation rotation) {
    IntColumn starts = new IntColumn(maxId + 2, scratch);
    for (int triple = 0; triple < size; triple++) {
      starts.increment(firstTerm(rotation, triple) + 1);
    }
    for (int id = 1; id <= maxId; id++) {
      starts.set(id, starts.get(id) + starts.get(id - 1));
    }
    return starts;
  }

  /** Returns the first term at each position of a rotation. It must be asked in ascending order. */
  IntUnaryOperator firstTerms(Rotation rotation) {
    IntColumn end = ends.get(rotation);
    if (end == null) {
      return triple -> firstTerm(rotation, triple);
    }
    int[] id = {0};
    return position -> {
      while (end.get(id[0]) <= position) {
        id[0]++;
      }
      return id[0];
    };
  }

  /** Returns, for each position of a rotation, that of the same triple in the next rotation. */
  IntUnaryOperator psi(Rotation rotation) {
    return switch (rotation) {
      case SPO -> positions(Rotation.POS);
      case POS -> posToOsp::get;
      case OSP -> order(Rotation.OSP);
    };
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
  private IntUnaryOperator positions(Rotation rotation) {

    IntUnaryOperator order = order(rotation);
    IntColumn positions = new IntColumn(size, scratch);
    for (int position = 0; position < size; position++) {
      positions.set(order.applyAsInt(position), position);
    }
    return positions::get;
  }
}
