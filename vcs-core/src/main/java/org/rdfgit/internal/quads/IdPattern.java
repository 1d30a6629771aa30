package org.rdfgit.internal.quads;

import java.util.Arrays;
import java.util.stream.Stream;

/** A quad pattern over ids, in which any position may be {@link #ANY}. */
public record IdPattern(int s, int p, int o, int g) {
  public static final int ANY = -1;
  public static final IdPattern ALL = new IdPattern(ANY, ANY, ANY, ANY);

  public static IdPattern subject(int s) {
    return new IdPattern(s, ANY, ANY, ANY);
  }

  public static IdPattern predicate(int p) {
    return new IdPattern(ANY, p, ANY, ANY);
  }

  /** Returns the patterns that find a term as a subject, a predicate and an object. */
  public static Stream<IdPattern> using(int term) {
    return Stream.of(subject(term), predicate(term), object(term));
  }

  public static IdPattern object(int o) {
    return new IdPattern(ANY, ANY, o, ANY);
  }

  public static IdPattern graph(int g) {
    return new IdPattern(ANY, ANY, ANY, g);
  }

  public static IdPattern exactly(IdQuad quad) {
    return new IdPattern(quad.s(), quad.p(), quad.o(), quad.g());
  }

  public IdPattern inGraph(int graph) {
    return new IdPattern(s, p, o, graph);
  }

  /** Returns the order in which the bound terms come first, and in which matches are returned. */
  public Rotation rotation() {
    if (s == ANY && p != ANY) {
      return Rotation.POS;
    }
    return p == ANY && o != ANY ? Rotation.OSP : Rotation.SPO;
  }

  /** Returns the bound terms of the triple, in the order of {@link #rotation}. */
  public int[] prefix() {
    IdQuad rotated = rotation().apply(new IdQuad(s, p, o, g));
    int[] terms = {rotated.s(), rotated.p(), rotated.o()};
    int bound = 0;
    while (bound < terms.length && terms[bound] != ANY) {
      bound++;
    }
    return Arrays.copyOf(terms, bound);
  }

  public boolean matches(IdQuad quad) {
    return (s == ANY || s == quad.s())
        && (p == ANY || p == quad.p())
        && (o == ANY || o == quad.o())
        && (g == ANY || g == quad.g());
  }
}
