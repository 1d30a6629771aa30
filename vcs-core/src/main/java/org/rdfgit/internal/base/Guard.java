package org.rdfgit.internal.base;

import java.util.Optional;

/** Turns the failures of work on results that were already handed out into those of the API. */
public interface Guard {
  <T> T guarded(Io.Call<T> work);

  default void run(Io.Action work) {
    guarded(
        () -> {
          work.run();
          return true;
        });
  }

  default <T> Cursor<T> guard(Cursor<T> cursor) {
    return () -> guarded(() -> Optional.ofNullable(cursor.next())).orElse(null);
  }
}
