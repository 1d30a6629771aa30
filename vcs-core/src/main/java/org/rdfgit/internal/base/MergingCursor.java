package org.rdfgit.internal.base;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** A stable k-way merge. */
final class MergingCursor<T> implements Cursor<T> {
  private record Head<T>(T element, int rank, Cursor<T> rest) {}

  private final PriorityQueue<Head<T>> heads;

  MergingCursor(List<Cursor<T>> cursors, Comparator<? super T> order) {
    heads =
        new PriorityQueue<>(
            (a, b) -> {
              int byElement = order.compare(a.element(), b.element());
              return byElement != 0 ? byElement : Integer.compare(a.rank(), b.rank());
            });
    for (int rank = 0; rank < cursors.size(); rank++) {
      advance(cursors.get(rank), rank);
    }
  }

  private void advance(Cursor<T> cursor, int rank) {
    T element = cursor.next();
    if (element != null) {
      heads.add(new Head<>(element, rank, cursor));
    }
  }

  @Override
  public @Nullable T next() {
    Head<T> head = heads.poll();
    if (head == null) {
      return null;
    }
    advance(head.rest(), head.rank());
    return head.element();
  }
}
