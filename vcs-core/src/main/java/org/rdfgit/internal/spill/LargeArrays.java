package org.rdfgit.internal.spill;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Hands out large arrays for as long as together they take under a third of the heap. One counts
 * until the garbage collector has found it unreachable. Thread-safe.
 */
final class LargeArrays {
  private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 3;

  /** A collector may need room in one piece, and a {@link Region} on the heap has one segment. */
  private static final long LARGEST_BYTES = Math.min(1 << 30, MOST_BYTES / 4);

  private record Given(WeakReference<byte[]> array, long bytes) {}

  private static final List<Given> GIVEN = new ArrayList<>();

  private LargeArrays() {}

  static synchronized Optional<byte[]> allocate(long bytes) {
    GIVEN.removeIf(given -> given.array().refersTo(null));
    if (bytes > LARGEST_BYTES
        || bytes + GIVEN.stream().mapToLong(Given::bytes).sum() > MOST_BYTES) {
      return Optional.empty();
    }
    byte[] array = new byte[(int) bytes];
    GIVEN.add(new Given(new WeakReference<>(array), bytes));
    return Optional.of(array);
  }
}
