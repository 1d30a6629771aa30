package org.rdfgit.internal.base;

import java.util.Optional;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;

/** Turns the failures of work on results that were already handed out into those of the API. */
public interface ErrorTranslator {
  <T> T call(IOSupplier<T> work);

  default void run(IORunnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  default <T> Cursor<T> wrap(Cursor<T> cursor) {
    return () -> call(() -> Optional.ofNullable(cursor.next())).orElse(null);
  }
}
