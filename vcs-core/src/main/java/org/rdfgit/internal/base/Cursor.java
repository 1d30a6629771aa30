package org.rdfgit.internal.base;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Estimate;

/**
 * A lazy sequence that is read once. It holds no resource, so it can be dropped at any point. Not
 * thread-safe.
 */
@FunctionalInterface
public interface Cursor<T> {
  /** Returns the next element; null at the end and on every call after it. */
  @Nullable T next();

  static <T> Cursor<T> empty() {
    return () -> null;
  }

  static <T> Cursor<T> over(Iterable<T> elements) {
    Iterator<T> iterator = elements.iterator();
    return () -> iterator.hasNext() ? iterator.next() : null;
  }

  /** Merges sorted cursors into one; equal elements come in the order of their cursors. */
  static <T> Cursor<T> merge(List<Cursor<T>> cursors, Comparator<? super T> order) {
    return cursors.size() == 1 ? cursors.get(0) : new MergingCursor<>(cursors, order);
  }

  default Cursor<T> filter(Predicate<? super T> keep) {
    return () -> {
      T element = next();
      while (element != null && !keep.test(element)) {
        element = next();
      }
      return element;
    };
  }

  default <R> Cursor<R> map(Function<? super T, ? extends R> function) {
    return () -> {
      T element = next();
      return element == null ? null : function.apply(element);
    };
  }

  /** Replaces each element by the elements of a cursor of its own. */
  default <R> Cursor<R> flatMap(Function<? super T, Cursor<R>> function) {
    Cursor<T> outer = this;
    return new Cursor<>() {
      private Cursor<R> inner = empty();

      @Override
      public @Nullable R next() {
        R element;
        while ((element = inner.next()) == null) {
          T source = outer.next();
          if (source == null) {
            return null;
          }
          inner = function.apply(source);
        }
        return element;
      }
    };
  }

  /** Gathers each run of neighbours that belong with the first of them. */
  default Cursor<List<T>> groups(BiPredicate<? super T, ? super T> together) {
    Lookahead<T> source = new Lookahead<>(this);
    return () -> {
      T first = source.peek();
      if (first == null) {
        return null;
      }
      List<T> group = new ArrayList<>();
      for (T e = first; e != null && together.test(first, e); e = source.peek()) {
        group.add(source.take());
      }
      return group;
    };
  }

  /** Drops the next {@code count} elements and returns this cursor. */
  default Cursor<T> skip(long count) {
    long left = count;
    while (left > 0 && next() != null) {
      left--;
    }
    return this;
  }

  default long count() {
    long count = 0;
    while (next() != null) {
      count++;
    }
    return count;
  }

  /** Counts the first thousand elements; if there are more, that is a lower bound. */
  default Estimate estimate() {
    int most = 1000;
    long count = stream().limit(most).count();
    return new Estimate(count, count < most);
  }

  default void forEach(Consumer<? super T> action) {
    for (T element = next(); element != null; element = next()) {
      action.accept(element);
    }
  }

  default List<T> toList() {
    List<T> list = new ArrayList<>();
    forEach(list::add);
    return list;
  }

  default Iterator<T> iterator() {
    Lookahead<T> elements = new Lookahead<>(this);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return elements.peek() != null;
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return elements.take();
      }
    };
  }

  default Stream<T> stream() {
    Spliterator<T> elements =
        new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            T element = next();
            if (element != null) {
              action.accept(element);
            }
            return element != null;
          }
        };
    return StreamSupport.stream(elements, false);
  }
}
