package org.rdfgit.internal.storage.snapshot;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.PackedInts;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;

/**
 * Says which graphs each triple is in, and which triples each graph has. Finding a pattern in one
 * graph is a binary search in that graph's own list, however many graphs there are.
 *
 * <p>It is seven {@link PackedInts}: the ascending graph ids; for each triple, and one past the
 * last, its first statement; for each statement, the index of its graph; for each graph, and one
 * past the last, where its lists start; and for SPO, POS and OSP the ascending positions of each
 * graph's triples. With a single graph all but the first are empty.
 */
final class GraphLayer {
  private static final int LISTS = 6;

  private final PackedInts graphs;
  private final PackedInts firstQuads;
  private final PackedInts graphOfQuad;
  private final PackedInts listStarts;
  private final Map<Rotation, PackedInts> lists = new EnumMap<>(Rotation.class);

  GraphLayer(WordReader in) {
    graphs = new PackedInts(in);
    firstQuads = new PackedInts(in);
    graphOfQuad = new PackedInts(in);
    listStarts = new PackedInts(in);
    for (Rotation rotation : Rotation.values()) {
      lists.put(rotation, new PackedInts(in));
    }
  }

  static void write(WordWriter out, SortedTriples triples, Scratch scratch) {
    QuadSet quads = triples.quads();
    int size = (int) quads.size();
    // First how many statements each graph id has, then that graph's index.
    IntColumn byId = new IntColumn(triples.maxId() + 1, scratch);
    quads.cursor().forEach(quad -> byId.increment(quad.g()));
    IntArrayList ids = new IntArrayList();
    IntArrayList starts = IntArrayList.of(0);
    for (int id = 0; id <= triples.maxId(); id++) {
      if (byId.get(id) > 0) {
        starts.add(starts.topInt() + byId.get(id));
        byId.set(id, ids.size());
        ids.add(id);
      }
    }
    PackedInts.write(out, ids.size(), triples.maxId(), ids::getInt);
    if (ids.size() <= 1) {
      for (int i = 0; i < LISTS; i++) {
        PackedInts.write(out, 0, 0, IntUnaryOperator.identity());
      }
      return;
    }
    IntUnaryOperator graphOfQuad = quad -> byId.get(quads.get(quad).g());
    PackedInts.write(out, triples.size() + 1, size, triples::firstQuad);
    PackedInts.write(out, size, ids.size() - 1, graphOfQuad);
    PackedInts.write(out, starts.size(), size, starts::getInt);
    for (Rotation rotation : Rotation.values()) {
      IntUnaryOperator order = triples.order(rotation);
      int[] next = starts.toIntArray();
      IntColumn list = new IntColumn(size, scratch);
      for (int position = 0; position < triples.size(); position++) {
        int triple = order.applyAsInt(position);
        for (int quad = triples.firstQuad(triple); quad < triples.firstQuad(triple + 1); quad++) {
          list.set(next[graphOfQuad.applyAsInt(quad)]++, position);
        }
      }
      PackedInts.write(out, size, triples.size(), list::get);
    }
  }

  /** Tells whether there is at most one graph, so that every triple is in it. */
  boolean isSingle() {
    return graphs.size() <= 1;
  }

  /** Returns the id of the only graph. */
  int onlyGraph() {
    return graphs.size() == 0 ? IdQuad.DEFAULT_GRAPH : graphs.get(0);
  }

  /** Returns the statements of a triple, by ascending graph. */
  Span quadsOf(int triple) {
    return new Span(firstQuads.get(triple), firstQuads.get(triple + 1));
  }

  int graphOf(int quad) {
    return graphs.get(graphOfQuad.get(quad));
  }

  /** Returns the part of a graph's list whose positions lie in a span. */
  Span entries(int graph, Rotation rotation, Span positions) {
    int index = graphs.indexOf(graph);
    if (index < 0) {
      return Span.EMPTY;
    }
    int end = listStarts.get(index + 1);
    int from = list(rotation).lowerBound(listStarts.get(index), end, positions.from());
    return new Span(from, list(rotation).lowerBound(from, end, positions.to()));
  }

  PackedInts list(Rotation rotation) {
    return requireNonNull(lists.get(rotation));
  }
}
