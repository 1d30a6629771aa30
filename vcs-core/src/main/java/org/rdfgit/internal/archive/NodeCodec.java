package org.rdfgit.internal.archive;

import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Nodes;

/** Translates between Jena's nodes and an archive's ids. */
public final class NodeCodec {
  private static final int CACHE_SLOTS = 1 << 17;

  private static final int NODE_SLOTS = 1 << 8;

  private record CacheEntry(int id, Node node) {}

  private final Dictionary dictionary;
  private final Supplier<@Nullable CacheEntry[]> cache = Lazy.of(() -> new CacheEntry[CACHE_SLOTS]);

  /** Jena's code asks for the same few nodes in a row, which need not be encoded each time. */
  private final @Nullable CacheEntry[] byNode = new CacheEntry[NODE_SLOTS];

  public NodeCodec(Dictionary dictionary) {
    this.dictionary = dictionary;
  }

  /** Returns the pattern of a quad in which null, a variable or {@link Node#ANY} is anything. */
  public IdPattern pattern(Quad quad) {
    Node graph = quad.getGraph();
    return new IdPattern(
        id(quad.getSubject()),
        id(quad.getPredicate()),
        id(quad.getObject()),
        Quad.isDefaultGraph(graph) ? IdQuad.DEFAULT_GRAPH : id(graph));
  }

  /**
   * Returns a term's id, {@link Dictionary#ABSENT}, or {@link IdPattern#ANY} for what is no term.
   */
  public int id(@Nullable Node node) {
    if (node == null || !node.isConcrete()) {
      return IdPattern.ANY;
    }
    int slot = node.hashCode() & (NODE_SLOTS - 1);
    CacheEntry known = byNode[slot];
    if (known != null && known.node().equals(node)) {
      return known.id();
    }
    int id = dictionary.find(Nodes.encode(node));
    if (id != Dictionary.ABSENT) {
      byNode[slot] = new CacheEntry(id, node);
    }
    return id;
  }

  public Quad decode(IdQuad quad) {
    Node graph = quad.g() == IdQuad.DEFAULT_GRAPH ? Quad.defaultGraphIRI : node(quad.g());
    return Quad.create(graph, node(quad.s()), node(quad.p()), node(quad.o()));
  }

  public Node node(int id) {
    int slot = (id >> 1) & (CACHE_SLOTS - 1);
    @Nullable CacheEntry[] nodes = cache.get();
    CacheEntry known = nodes[slot];
    if (known == null || known.id() != id) {
      known = new CacheEntry(id, Nodes.decode(dictionary.termUncached(id)));
      nodes[slot] = known;
    }
    return known.node();
  }
}
