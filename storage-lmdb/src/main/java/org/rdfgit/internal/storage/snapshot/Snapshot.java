package org.rdfgit.internal.storage.snapshot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.PackedInts;
import org.rdfgit.internal.storage.succinct.WordFile;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;

/** One version as a {@link WordFile}: an {@link Rdfcsa} followed by a {@link GraphLayer}. */
public final class Snapshot implements QuadSource {
  /** "RGSNAP01", as it stands in the file. */
  private static final long MAGIC = 0x3130_5041_4e53_4752L;

  private final Rdfcsa triples;
  private final GraphLayer graphs;

  private Snapshot(WordReader in) {
    triples = new Rdfcsa(in);
    graphs = new GraphLayer(in);
  }

  public static void write(Path file, QuadSet quads, Scratch scratch) throws IOException {
    SortedTriples sorted = new SortedTriples(quads, scratch);
    WordWriter.create(
        file,
        MAGIC,
        out -> {
          Rdfcsa.write(out, sorted, scratch);
          GraphLayer.write(out, sorted, scratch);
        });
  }

  /** Opens a snapshot; see {@link WordFile#open} for damage. */
  public static Snapshot open(Path file, Runnable onDamage) throws IOException {
    return new Snapshot(WordFile.open(file, MAGIC, onDamage).reader());
  }

  @Override
  public Cursor<IdQuad> find(IdPattern pattern) {
    Rotation rotation = pattern.rotation();
    int[] prefix = pattern.prefix();
    Span span = span(pattern);
    if (graphs.isSingle()) {
      int graph = graphs.onlyGraph();
      return span.map(position -> triples.triple(rotation, position, prefix, graph));
    }
    if (pattern.g() != IdPattern.ANY) {
      PackedInts list = graphs.list(rotation);
      return span.map(entry -> triples.triple(rotation, list.get(entry), prefix, pattern.g()));
    }
    return span.map(position -> inEachGraph(rotation, position, prefix)).flatMap(quads -> quads);
  }

  private Cursor<IdQuad> inEachGraph(Rotation rotation, int position, int[] prefix) {
    IdQuad triple = triples.triple(rotation, position, prefix, IdQuad.DEFAULT_GRAPH);
    return graphs
        .quadsOf(triples.number(rotation, position))
        .map(quad -> new IdQuad(triple.s(), triple.p(), triple.o(), graphs.graphOf(quad)));
  }

  @Override
  public long count(IdPattern pattern) {
    Span span = span(pattern);
    if (graphs.isSingle() || pattern.g() != IdPattern.ANY) {
      return span.size();
    }
    return IntStream.range(span.from(), span.to())
        .mapToLong(position -> graphs.quadsOf(triples.number(pattern.rotation(), position)).size())
        .sum();
  }

  /** Returns triple positions or, for one graph among several, entries of that graph's list. */
  private Span span(IdPattern pattern) {
    Span positions = triples.search(pattern.rotation(), pattern.prefix());
    if (pattern.g() == IdPattern.ANY) {
      return positions;
    }
    if (graphs.isSingle()) {
      return pattern.g() == graphs.onlyGraph() ? positions : Span.EMPTY;
    }
    return graphs.entries(pattern.g(), pattern.rotation(), positions);
  }
}
