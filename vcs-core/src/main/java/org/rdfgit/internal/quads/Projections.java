package org.rdfgit.internal.quads;

import org.rdfgit.Estimate;
import org.rdfgit.internal.base.Cursor;

/** Views of a dataset that have a default graph and no other. */
public final class Projections {
  private Projections() {}

  /** Shows one graph as the default graph. */
  public static QuadSource graph(QuadSource source, int graph) {
    return new QuadSource() {
      @Override
      public Cursor<IdQuad> find(IdPattern pattern) {
        return find(pattern, 0);
      }

      @Override
      public Cursor<IdQuad> find(IdPattern pattern, long offset) {
        return wantsDefault(pattern)
            ? source.find(pattern.inGraph(graph), offset).map(IdQuad::inDefaultGraph)
            : Cursor.empty();
      }

      @Override
      public Estimate estimate(IdPattern pattern) {
        return wantsDefault(pattern)
            ? source.estimate(pattern.inGraph(graph))
            : new Estimate(0, true);
      }

      @Override
      public long count(IdPattern pattern) {
        return wantsDefault(pattern) ? source.count(pattern.inGraph(graph)) : 0;
      }
    };
  }

  /** Shows every triple once. A triple's copies are neighbours, since the graph sorts last. */
  public static QuadSource union(QuadSource source) {
    return new QuadSource() {
      @Override
      public Cursor<IdQuad> find(IdPattern pattern) {
        return wantsDefault(pattern)
            ? SortedQuads.distinct(
                source.find(pattern.inGraph(IdPattern.ANY)).map(IdQuad::inDefaultGraph))
            : Cursor.empty();
      }

      @Override
      public Estimate estimate(IdPattern pattern) {
        Estimate copies =
            wantsDefault(pattern)
                ? source.estimate(pattern.inGraph(IdPattern.ANY))
                : new Estimate(0, true);
        return new Estimate(copies.count(), copies.exact() && copies.count() <= 1);
      }
    };
  }

  private static boolean wantsDefault(IdPattern pattern) {
    return pattern.g() <= IdQuad.DEFAULT_GRAPH;
  }
}
