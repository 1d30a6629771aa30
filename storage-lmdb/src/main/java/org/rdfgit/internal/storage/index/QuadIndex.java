package org.rdfgit.internal.storage.index;

import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.Ints;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;

/**
 * Statements, each with a position in each rotation; a statement's number is its position in SPO.
 * Thread-safe.
 *
 * <p>The words: the count; which {@link IndexFormat.Kind} follows; that index; a {@link
 * GraphLayer}.
 */
public final class QuadIndex {
  /** How often {@link #write} tells that a stage of its work is done. */
  public static final int STAGES = 2;

  private static final int[] NO_TERMS = {};
  private static final int LARGEST_BLOCK = 256;

  /** Reading one triple by itself costs as much as a scanner's pass over this many. */
  private static final int TRIPLES_PER_LOOKUP = 16;

  private static final int SCAN_WINDOW =
      (int) Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 256);

  private final int size;
  private final TripleIndex triples;
  private final GraphLayer graphs;
  private final boolean single;
  private final int onlyGraph;

  public QuadIndex(WordReader in) {
    size = in.nextInt();
    triples = IndexFormat.read(in);
    graphs = new GraphLayer(in);
    single = graphs.isSingle();
    onlyGraph = graphs.onlyGraph();
  }

  public static void write(
      WordWriter out, QuadSet quads, IndexFormat format, Scratch scratch, Runnable afterStage) {
    SortedTriples sorted = new SortedTriples(quads, scratch);
    afterStage.run();
    out.write(quads.size());
    format.write(out, sorted, scratch);
    afterStage.run();
    GraphLayer.write(out, sorted, scratch);
  }

  public int size() {
    return size;
  }

  /** Returns the ids of the graphs, ascending. */
  public Ints graphs() {
    return graphs.graphs();
  }

  /** Returns the ids of the predicates, ascending. */
  public Ints predicates() {
    return triples.predicates();
  }

  public Slice slice(IdPattern pattern) {
    Rotation rotation = pattern.rotation();
    int[] prefix = pattern.prefix();
    Span span =
        single && pattern.g() != IdPattern.ANY && pattern.g() != onlyGraph
            ? Span.EMPTY
            : triples.search(rotation, prefix);
    if (single || span.size() == 0) {
      return new Slice(rotation, prefix, span.from(), span.to(), null);
    }
    GraphLayer.Order order = graphs.order(rotation);
    Span positions =
        new Span(order.tripleStarts().select(span.from()), order.tripleStarts().select(span.to()));
    if (pattern.g() == IdPattern.ANY) {
      return new Slice(rotation, prefix, positions.from(), positions.to(), null);
    }
    Span entries = graphs.listOf(pattern.g()).narrow(order.lists(), positions);
    return new Slice(rotation, prefix, entries.from(), entries.to(), order.lists());
  }

  /** Returns the number of the statement at a position. */
  public int number(Rotation rotation, int position) {
    return single
        ? triples.number(rotation, position)
        : graphs.order(rotation).numbers().get(position);
  }

  /** Returns the statement at a position of a slice. */
  public IdQuad quad(Slice slice, int position) {
    return quad(slice.rotation(), position, slice.prefix());
  }

  /** Returns the statements at some positions of a slice, which end with -1. It reads ahead. */
  public Cursor<IdQuad> quads(Slice slice, IntSupplier positions) {
    return new Cursor<>() {
      private int[] block = {};
      private IdQuad[] read = {};
      private int count;
      private int taken;
      private boolean ended;
      private long given;
      private @Nullable IntFunction<IdQuad> scanner;

      @Override
      public @Nullable IdQuad next() {
        if (taken == count && !ended) {
          readBlock();
        }
        return taken < count ? read[taken++] : null;
      }

      private void readBlock() {
        if (block.length < LARGEST_BLOCK) {
          block = new int[Math.max(1, 16 * block.length)];
          read = new IdQuad[block.length];
        }
        taken = 0;
        count = 0;
        while (count < block.length && !ended) {
          block[count] = positions.getAsInt();
          ended = block[count] < 0;
          count += ended ? 0 : 1;
        }
        given += count;
        if (scanner == null && isLongScan(slice, given)) {
          scanner = triples.scanner(onlyGraph, SCAN_WINDOW);
        }
        if (scanner != null) {
          for (int i = 0; i < count; i++) {
            read[i] = scanner.apply(block[i]);
          }
        } else if (single && count > 2) {
          triples.triples(slice.rotation(), block, count, slice.prefix(), onlyGraph, read);
        } else {
          for (int i = 0; i < count; i++) {
            read[i] = quad(slice, block[i]);
          }
        }
      }
    };
  }

  /** Tells whether a reader of all statements has got far enough to pay for a scanner. */
  private boolean isLongScan(Slice slice, long given) {
    return single
        && slice.prefix().length == 0
        && given > LARGEST_BLOCK + size / TRIPLES_PER_LOOKUP
        && size / TRIPLES_PER_LOOKUP < SCAN_WINDOW;
  }

  /** Returns the statement with a number. */
  public IdQuad quad(int number) {
    return quad(Rotation.SPO, number, NO_TERMS);
  }

  private IdQuad quad(Rotation rotation, int position, int[] prefix) {
    if (single) {
      return triples.triple(rotation, position, prefix, onlyGraph);
    }
    GraphLayer.Order order = graphs.order(rotation);
    return triples.triple(
        rotation,
        order.tripleStarts().rank(position + 1) - 1,
        prefix,
        graphs.graphOf(order.numbers().get(position)));
  }
}
