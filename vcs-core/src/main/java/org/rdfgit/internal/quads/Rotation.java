package org.rdfgit.internal.quads;

import java.util.Comparator;

/**
 * The three orders in which a triple can be read as a circle. Every pattern has one in which its
 * bound terms come first. The graph always breaks ties.
 */
public enum Rotation implements Comparator<IdQuad> {
  SPO,
  POS,
  OSP;

  /** Moves the terms so that the natural order of the result is this order. */
  public IdQuad apply(IdQuad q) {
    return switch (this) {
      case SPO -> q;
      case POS -> new IdQuad(q.p(), q.o(), q.s(), q.g());
      case OSP -> new IdQuad(q.o(), q.s(), q.p(), q.g());
    };
  }

  /** Returns the statement whose terms in this order are {@code a}, {@code b} and {@code c}. */
  public IdQuad restore(int a, int b, int c, int graph) {
    return switch (this) {
      case SPO -> new IdQuad(a, b, c, graph);
      case POS -> new IdQuad(c, a, b, graph);
      case OSP -> new IdQuad(b, c, a, graph);
    };
  }

  /** Returns the order that starts one term later. */
  public Rotation next() {
    return switch (this) {
      case SPO -> POS;
      case POS -> OSP;
      case OSP -> SPO;
    };
  }

  @Override
  public int compare(IdQuad a, IdQuad b) {
    return apply(a).compareTo(apply(b));
  }
}
