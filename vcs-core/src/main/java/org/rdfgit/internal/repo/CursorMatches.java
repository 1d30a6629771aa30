package org.rdfgit.internal.repo;

import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rdfgit.Matches;
import org.rdfgit.internal.base.Cursor;

/** Matches that are skipped and counted as ids, and decoded only when they are read. */
final class CursorMatches<I, T> implements Matches<T> {
  private final Guard guard;
  private final Supplier<Cursor<I>> ids;
  private final Function<I, T> decoder;
  private final LongSupplier counter;

  CursorMatches(
      Guard guard, Supplier<Cursor<I>> ids, Function<I, T> decoder, LongSupplier counter) {
    this.guard = guard;
    this.ids = ids;
    this.decoder = decoder;
    this.counter = counter;
  }

  /** Makes matches that are counted by walking them. */
  static <I, T> Matches<T> of(Guard guard, Supplier<Cursor<I>> ids, Function<I, T> decoder) {
    // Opens the snapshots now, while damage can still be mended unseen.
    ids.get().next();
    return new CursorMatches<>(guard, ids, decoder, () -> ids.get().count());
  }

  @Override
  public Stream<T> stream(long offset) {
    return guard.guard(guard.guarded(() -> ids.get().skip(offset)).map(decoder)).stream();
  }

  @Override
  public long count() {
    return guard.guarded(counter::getAsLong);
  }
}
