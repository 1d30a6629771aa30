package org.rdfgit.internal.sparql;

import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.core.DatasetGraphBaseFind;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.TransactionalNotSupportedMixin;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Projections;
import org.rdfgit.internal.quads.QuadSource;

/** A read-only Jena dataset that answers from ids. Terms match exactly, never by value. */
final class ArchiveDataset extends DatasetGraphBaseFind implements TransactionalNotSupportedMixin {
  private final QuadSource quads;
  private final QuadSource defaultGraph;
  private final NodeCodec codec;
  private final UnaryOperator<Cursor<Quad>> guard;
  private @Nullable IntList graphs;

  ArchiveDataset(
      QuadSource quads, boolean union, NodeCodec codec, UnaryOperator<Cursor<Quad>> guard) {
    this.quads = quads;
    this.codec = codec;
    this.guard = guard;
    defaultGraph = union ? Projections.union(quads) : quads;
  }

  private Iterator<Quad> matches(QuadSource source, Quad pattern, Predicate<IdQuad> keep) {
    Cursor<Quad> lazy =
        Cursor.over(List.of(pattern))
            .flatMap(quad -> source.find(codec.pattern(quad)))
            .filter(keep)
            .map(codec::decode);
    return guard.apply(lazy).iterator();
  }

  @Override
  protected Iterator<Quad> findInDftGraph(Node s, Node p, Node o) {
    return matches(defaultGraph, pattern(Quad.defaultGraphIRI, s, p, o), quad -> true);
  }

  @Override
  protected Iterator<Quad> findInSpecificNamedGraph(Node graph, Node s, Node p, Node o) {
    return matches(quads, pattern(graph, s, p, o), quad -> true);
  }

  @Override
  protected Iterator<Quad> findInAnyNamedGraphs(Node s, Node p, Node o) {
    return matches(quads, pattern(Node.ANY, s, p, o), quad -> quad.g() != IdQuad.DEFAULT_GRAPH);
  }

  private static Quad pattern(Node graph, Node s, Node p, Node o) {
    return Quad.create(
        graph,
        Objects.requireNonNullElse(s, Node.ANY),
        Objects.requireNonNullElse(p, Node.ANY),
        Objects.requireNonNullElse(o, Node.ANY));
  }

  @Override
  public Iterator<Node> listGraphNodes() {
    if (graphs == null) {
      IntSortedSet found = new IntAVLTreeSet();
      quads.find(IdPattern.ALL).forEach(quad -> found.add(quad.g()));
      found.remove(IdQuad.DEFAULT_GRAPH);
      graphs = new IntArrayList(found);
    }
    return graphs.intStream().mapToObj(codec::node).iterator();
  }

  @Override
  public Graph getDefaultGraph() {
    return GraphView.createDefaultGraph(this);
  }

  @Override
  public Graph getGraph(Node name) {
    return GraphView.createNamedGraph(this, name);
  }

  @Override
  public void addGraph(Node name, Graph graph) {
    throw new UnsupportedOperationException("a commit never changes");
  }

  @Override
  public void removeGraph(Node name) {
    throw new UnsupportedOperationException("a commit never changes");
  }

  @Override
  public PrefixMap prefixes() {
    return PrefixMapFactory.emptyPrefixMap();
  }

  @Override
  public boolean supportsTransactions() {
    return false;
  }

  @Override
  public boolean supportsTransactionAbort() {
    return false;
  }
}
