package org.rdfgit.internal.storage.index;

import org.rdfgit.internal.storage.succinct.Ints;

/** The positions from {@code from} up to, not including, {@code to}. */
record Span(int from, int to) {
  static final Span EMPTY = new Span(0, 0);

  int size() {
    return to - from;
  }

  /** Returns the part of this span, in which some values ascend, whose values lie in another. */
  Span narrow(Ints values, Span wanted) {
    int first = values.lowerBound(from, to, wanted.from);
    return new Span(first, values.lowerBound(first, to, wanted.to));
  }
}
