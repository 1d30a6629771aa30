package org.rdfgit.internal.sparql;

import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.WrappedIterator;
import org.rdfgit.Estimate;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Projections;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Prefixes;

/** A read-only Jena graph that answers from ids, and that the executor joins on without terms. */
final class IdGraph extends GraphBase {
  /** The dataset in which a {@code GRAPH} clause inside this graph looks. */
  final QuadSource quads;

  /** Whether that is a version or a changeset that the query named, and not its own dataset. */
  final boolean isInner;

  /** What {@link #getPrefixMapping} starts with. */
  Prefixes prefixes = Prefixes.NONE;

  private final int graph;
  private final QuadSource view;
  private final NodeCodec codec;
  private final ErrorTranslator errors;

  /**
   * Makes the graph.
   *
   * @param graph its id, or {@link IdPattern#ANY} for the union of all
   */
  IdGraph(QuadSource quads, int graph, boolean isInner, NodeCodec codec, ErrorTranslator errors) {
    this.quads = quads;
    this.graph = graph == IdPattern.ANY ? IdQuad.DEFAULT_GRAPH : graph;
    this.isInner = isInner;
    this.codec = codec;
    this.errors = errors;
    view = graph == IdPattern.ANY ? Projections.union(quads) : quads;
  }

  /** Returns another graph of the same dataset. */
  IdGraph sibling(int id) {
    return new IdGraph(quads, id, isInner, codec, errors);
  }

  /** Answers a pattern, whatever its graph. */
  Cursor<IdQuad> triples(IdPattern pattern) {
    return view.find(pattern.inGraph(graph));
  }

  Cursor<IdQuad> triples(IdPattern pattern, long offset) {
    return view.find(pattern.inGraph(graph), offset);
  }

  /** Only the archive counts without reading, which nothing else could stop. */
  long count(IdPattern pattern, Cancellation cancellation) {
    return isArchived()
        ? view.count(pattern.inGraph(graph))
        : cancellation.checking(triples(pattern)).count();
  }

  /** Tells whether counts and {@link #predicates} come from an index. */
  boolean isArchived() {
    return view instanceof ArchivedVersion;
  }

  /** Returns the predicates of this graph, and perhaps more, ascending. */
  Cursor<Integer> predicates() {
    return Cursor.over(view.predicates());
  }

  long offsetCost(IdPattern pattern) {
    return view.offsetCost(pattern.inGraph(graph));
  }

  Estimate estimate(IdPattern pattern) {
    return view.estimate(pattern.inGraph(graph));
  }

  @Override
  protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
    Cursor<IdQuad> matches =
        errors.call(() -> triples(codec.pattern(Quad.create(Node.ANY, pattern))));
    Function<IdQuad, Triple> decoder =
        quad ->
            Triple.create(
                node(pattern.getSubject(), quad.s()),
                node(pattern.getPredicate(), quad.p()),
                codec.node(quad.o()));
    return WrappedIterator.createNoRemove(errors.wrap(matches.map(decoder)).iterator());
  }

  private Node node(Node asked, int id) {
    return asked.isURI() ? asked : codec.node(id);
  }

  @Override
  protected PrefixMapping createPrefixMapping() {
    return super.createPrefixMapping().setNsPrefixes(prefixes.asMap());
  }

  @Override
  protected int graphBaseSize() {
    return (int) Math.min(Integer.MAX_VALUE, errors.call(() -> view.count(IdPattern.graph(graph))));
  }

  @Override
  public boolean isEmpty() {
    return errors.call(() -> triples(IdPattern.ALL).next() == null);
  }
}
