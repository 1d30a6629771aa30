package org.rdfgit.internal.spark.job;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;

/**
 * The lines of a split. Neighbours agree on their border without meeting: it is the end of the
 * first line that ends in a full stop at or after the place where the bytes were divided.
 */
final class SplitStream extends InputStream {
  private static final int CHUNK_BYTES = 1 << 16;

  /**
   * Some bytes, from the split's start on.
   *
   * @param own whether they come before the next split's start
   */
  record Chunk(byte[] bytes, boolean own) {}

  private final Cursor<Chunk> chunks;
  private final Closeable source;
  private ByteBuffer ready;
  private boolean started;
  private boolean ended;

  /** The chunk of a full stop, if only white space has followed it. */
  private @Nullable Chunk fullStop;

  SplitStream(Cursor<Chunk> chunks, boolean isFirst, Closeable source) {
    this.chunks = chunks;
    this.source = source;
    started = isFirst;
    // Nothing that marks the start of a file, such as a byte-order mark, may count further on.
    ready = ByteBuffer.wrap(isFirst ? new byte[0] : new byte[] {'\n'});
  }

  /** Cuts a file that is not compressed, of which some bytes are the split's own. */
  static Cursor<Chunk> chunks(InputStream in, long own) {
    long[] left = {own};
    return () -> {
      boolean isOwn = left[0] > 0;
      int wanted = (int) (isOwn ? Math.min(left[0], CHUNK_BYTES) : CHUNK_BYTES);
      byte[] bytes = Uncheck.get(() -> in.readNBytes(wanted));
      left[0] -= bytes.length;
      return bytes.length == 0 ? null : new Chunk(bytes, isOwn);
    };
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) {
    while (!ready.hasRemaining() && !ended) {
      Chunk chunk = chunks.next();
      ended = chunk == null;
      if (chunk != null) {
        take(chunk);
      }
    }
    int count = Math.min(length, ready.remaining());
    ready.get(buffer, offset, count);
    return count == 0 && length > 0 ? -1 : count;
  }

  private void take(Chunk chunk) {
    int from = 0;
    if (!started) {
      from = border(chunk, 0);
      if (from < 0) {
        return;
      }
      started = true;
      // Then this border is that of the next split too.
      ended = !requireNonNull(fullStop).own();
      fullStop = null;
      if (ended) {
        return;
      }
    }
    int border = chunk.own() ? -1 : border(chunk, from);
    ended = border >= 0;
    ready = ByteBuffer.wrap(chunk.bytes(), from, (ended ? border : chunk.bytes().length) - from);
  }

  /** Returns the index after the next line that ends in a full stop, or -1. */
  private int border(Chunk chunk, int from) {
    for (int at = from; at < chunk.bytes().length; at++) {
      byte next = chunk.bytes()[at];
      if (next == '\n' && fullStop != null) {
        return at + 1;
      }
      if (next != ' ' && next != '\t' && next != '\r') {
        fullStop = next == '.' ? chunk : null;
      }
    }
    return -1;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
