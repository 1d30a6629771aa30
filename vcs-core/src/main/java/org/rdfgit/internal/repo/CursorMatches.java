package org.rdfgit.internal.repo;

import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rdfgit.Estimate;
import org.rdfgit.Matches;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Guard;

/** Matches that are skipped and counted as ids, and decoded only when they are read. */
final class CursorMatches<I, T> implements Matches<T> {
  private final Guard guard;
  private final LongFunction<Cursor<I>> ids;
  private final Supplier<Estimate> estimator;
  private final Function<I, T> decoder;
  private final LongSupplier counter;

  CursorMatches(
      Guard guard,
      LongFunction<Cursor<I>> ids,
      Function<I, T> decoder,
      LongSupplier counter,
      Supplier<Estimate> estimator) {
    this.estimator = estimator;
    this.guard = guard;
    this.ids = ids;
    this.decoder = decoder;
    this.counter = counter;
  }

  /** Makes matches that are counted by walking them. */
  static <I, T> Matches<T> of(Guard guard, Supplier<Cursor<I>> ids, Function<I, T> decoder) {
    return new CursorMatches<>(
        guard,
        offset -> ids.get().skip(offset),
        decoder,
        () -> ids.get().count(),
        () -> ids.get().estimate());
  }

  @Override
  public Stream<T> stream(long offset) {
    return guard.guard(guard.guarded(() -> ids.apply(offset)).map(decoder)).stream();
  }

  @Override
  public Estimate estimate() {
    return guard.guarded(estimator::get);
  }

  @Override
  public long count() {
    return guard.guarded(counter::getAsLong);
  }
}
