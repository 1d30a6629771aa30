package org.rdfgit.internal.base;

import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stable k-way merge. While one cursor stays in front, an element costs two comparisons. */
final class MergingCursor<T> implements Cursor<T> {
  private static final class Head<T> {
    final int rank;
    final Cursor<T> rest;
    T element;

    Head(T element, int rank, Cursor<T> rest) {
      this.element = element;
      this.rank = rank;
      this.rest = rest;
    }
  }

  private final ObjectHeapPriorityQueue<Head<T>> heads;

  MergingCursor(List<Cursor<T>> cursors, Comparator<? super T> order) {
    heads =
        new ObjectHeapPriorityQueue<>(
            cursors.size(),
            (a, b) -> {
              int byElement = order.compare(a.element, b.element);
              return byElement != 0 ? byElement : Integer.compare(a.rank, b.rank);
            });
    for (int rank = 0; rank < cursors.size(); rank++) {
      T first = cursors.get(rank).next();
      if (first != null) {
        heads.enqueue(new Head<>(first, rank, cursors.get(rank)));
      }
    }
  }

  @Override
  public @Nullable T next() {
    if (heads.isEmpty()) {
      return null;
    }
    Head<T> head = heads.first();
    T element = head.element;
    T following = head.rest.next();
    if (following == null) {
      heads.dequeue();
    } else {
      head.element = following;
      heads.changed();
    }
    return element;
  }
}
