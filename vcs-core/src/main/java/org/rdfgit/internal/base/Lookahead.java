package org.rdfgit.internal.base;

import static java.util.Objects.requireNonNull;

import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/** A cursor whose next element can be seen before it is taken. */
public final class Lookahead<T> {
  private final Cursor<T> source;
  private @Nullable T head;

  public Lookahead(Cursor<T> source) {
    this.source = source;
  }

  /** Returns the next element without consuming it, or null at the end. */
  public @Nullable T peek() {
    if (head == null) {
      head = source.next();
    }
    return head;
  }

  /** Consumes the next element, which must exist. */
  public T take() {
    T element = requireNonNull(peek());
    head = null;
    return element;
  }

  /** Orders two cursors by their next elements, with an exhausted one last. */
  public static <A, B> int compare(Lookahead<A> a, Lookahead<B> b, ToIntBiFunction<A, B> order) {
    A left = a.peek();
    B right = b.peek();
    if (left == null || right == null) {
      return Boolean.compare(left == null, right == null);
    }
    return order.applyAsInt(left, right);
  }
}
