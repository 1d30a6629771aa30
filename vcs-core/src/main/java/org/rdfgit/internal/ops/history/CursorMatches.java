package org.rdfgit.internal.ops.history;

import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rdfgit.Estimate;
import org.rdfgit.Matches;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.ErrorTranslator;

/** Matches that are skipped and counted as ids, and decoded only when they are read. */
record CursorMatches<I, T>(
    ErrorTranslator errors,
    LongFunction<Cursor<I>> ids,
    Function<I, T> decoder,
    LongSupplier counter,
    Supplier<Estimate> estimator)
    implements Matches<T> {

  /** Makes matches that are counted by walking them. */
  static <I, T> Matches<T> of(
      ErrorTranslator errors, Supplier<Cursor<I>> ids, Function<I, T> decoder) {
    return new CursorMatches<>(
        errors,
        offset -> ids.get().skip(offset),
        decoder,
        () -> ids.get().count(),
        () -> ids.get().estimate());
  }

  @Override
  public Stream<T> stream(long offset) {
    return errors.wrap(errors.call(() -> ids.apply(offset)).map(decoder)).stream();
  }

  @Override
  public Estimate estimate() {
    return errors.call(estimator::get);
  }

  @Override
  public long count() {
    return errors.call(counter::getAsLong);
  }
}
