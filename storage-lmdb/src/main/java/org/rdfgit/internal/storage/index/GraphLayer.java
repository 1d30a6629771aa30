package org.rdfgit.internal.storage.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.BlockedInts;
import org.rdfgit.internal.storage.succinct.IntColumn;
import org.rdfgit.internal.storage.succinct.Ints;
import org.rdfgit.internal.storage.succinct.PackedInts;
import org.rdfgit.internal.storage.succinct.RankedBits;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;

/**
 * Spreads triples over their graphs. A statement has a position in each rotation, in which the
 * graph breaks ties, and its number is its position in SPO. Finding a pattern in one graph is a
 * binary search in that graph's own list, however many graphs there are.
 *
 * <p>It is {@link BlockedInts} of the ascending graph ids. If there are several, there follow
 * {@link PackedInts} of each statement's index among them, and {@link BlockedInts} of where each
 * graph's list starts and the last ends. Then for each of SPO, POS and OSP: {@link RankedBits} with
 * a one at each triple's first position, and {@link BlockedInts} of the number at each position and
 * of each graph's ascending positions.
 */
final class GraphLayer {
  /** The statements in one rotation. */
  record Order(RankedBits tripleStarts, Ints numbers, Ints lists) {}

  private final Ints graphs;
  private final Ints graphOfQuad;
  private final Ints listStarts;
  private final Map<Rotation, Order> orders = new EnumMap<>(Rotation.class);

  GraphLayer(WordReader in) {
    graphs = new BlockedInts(in);
    graphOfQuad = isSingle() ? graphs : new PackedInts(in);
    listStarts = isSingle() ? graphs : new BlockedInts(in);
    for (Rotation rotation : isSingle() ? new Rotation[0] : Rotation.values()) {
      orders.put(rotation, new Order(new RankedBits(in), new BlockedInts(in), new BlockedInts(in)));
    }
  }

  static void write(WordWriter out, SortedTriples triples, Scratch scratch) {
    QuadSet quads = triples.quads();
    int size = (int) quads.size();
    // First how many statements each graph id has, then that graph's index.
    IntColumn byId = new IntColumn(triples.maxGraph() + 1, scratch);
    quads.cursor().forEach(quad -> byId.increment(quad.g()));
    IntArrayList ids = new IntArrayList();
    IntArrayList starts = IntArrayList.of(0);
    for (int id = 0; id <= triples.maxGraph(); id++) {
      if (byId.get(id) > 0) {
        starts.add(starts.topInt() + byId.get(id));
        byId.set(id, ids.size());
        ids.add(id);
      }
    }
    BlockedInts.write(out, ids.size(), ids::getInt);
    if (ids.size() <= 1) {
      return;
    }
    IntUnaryOperator graphOfQuad = quad -> byId.get(quads.get(quad).g());
    PackedInts.write(out, size, ids.size() - 1, graphOfQuad);
    BlockedInts.write(out, starts.size(), starts::getInt);
    for (Rotation rotation : Rotation.values()) {
      IntUnaryOperator order = triples.order(rotation);
      int[] next = starts.toIntArray();
      BitSet tripleStarts = new BitSet(size);
      IntColumn numbers = new IntColumn(size, scratch);
      IntColumn lists = new IntColumn(size, scratch);
      for (int at = 0, position = 0; at < triples.size(); at++) {
        int triple = order.applyAsInt(at);
        tripleStarts.set(position);
        for (int quad = triples.firstQuad(triple);
            quad < triples.firstQuad(triple + 1);
            quad++, position++) {
          numbers.set(position, quad);
          lists.set(next[graphOfQuad.applyAsInt(quad)]++, position);
        }
      }
      RankedBits.write(out, size, tripleStarts::get);
      BlockedInts.write(out, size, numbers::get);
      BlockedInts.write(out, size, lists::get);
    }
  }

  /** Tells whether there is at most one graph, so that statements are where their triples are. */
  boolean isSingle() {
    return graphs.size() <= 1;
  }

  int onlyGraph() {
    return graphs.size() == 0 ? IdQuad.DEFAULT_GRAPH : graphs.get(0);
  }

  Ints graphs() {
    return graphs;
  }

  int graphOf(int number) {
    return graphs.get(graphOfQuad.get(number));
  }

  Order order(Rotation rotation) {
    return requireNonNull(orders.get(rotation));
  }

  /** Returns where a graph's list is. */
  Span listOf(int graph) {
    int index = graphs.indexOf(graph);
    return index < 0 ? Span.EMPTY : new Span(listStarts.get(index), listStarts.get(index + 1));
  }
}
