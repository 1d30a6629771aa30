package org.rdfgit.internal.storage.snapshot;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;

/** The positions from {@code from} up to, not including, {@code to}. */
record Span(int from, int to) {
  static final Span EMPTY = new Span(0, 0);

  int size() {
    return to - from;
  }

  <T> Cursor<T> map(IntFunction<T> at) {
    return new Cursor<>() {
      private int position = from;

      @Override
      public @Nullable T next() {
        return position < to ? at.apply(position++) : null;
      }
    };
  }
}
