package org.rdfgit.internal.spill;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/**
 * Keeps large arrays for a while in buffers that it uses again. The garbage collector would copy
 * each array that outlives a collection. Thread-safe.
 */
public final class BufferPool {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Queue<byte[]> free = new ConcurrentLinkedQueue<>();

  /** Takes a copy of some bytes, and returns what gives them back, once. */
  public Supplier<byte[]> keep(byte[] content) {
    int length = content.length;
    if (length < BUFFER_BYTES) {
      return () -> content;
    }
    Queue<byte[]> buffers = new ArrayDeque<>();
    for (int at = 0; at < length; at += BUFFER_BYTES) {
      byte[] buffer = Objects.requireNonNullElseGet(free.poll(), () -> new byte[BUFFER_BYTES]);
      System.arraycopy(content, at, buffer, 0, Math.min(BUFFER_BYTES, length - at));
      buffers.add(buffer);
    }
    return () -> {
      byte[] bytes = new byte[length];
      for (int at = 0; at < length; at += BUFFER_BYTES) {
        byte[] buffer = buffers.remove();
        System.arraycopy(buffer, 0, bytes, at, Math.min(BUFFER_BYTES, length - at));
        free.add(buffer);
      }
      return bytes;
    };
  }
}
