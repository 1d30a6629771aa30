package org.rdfgit.internal.spill;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.OrderedWorkers;

/** Sorts any number of byte arrays as unsigned bytes, keeping duplicates. */
public final class ByteSorter {
  private static final int BYTES_PER_ARRAY = 24;
  private static final int READ_BYTES = 1 << 13;

  private final Scratch scratch;
  private final List<Spool> runs = new ArrayList<>();
  private final OrderedWorkers<Spool> spillers = new OrderedWorkers<>(2, runs::add);
  private List<byte[]> pending = new ArrayList<>();
  private long pendingBytes;

  public ByteSorter(Scratch scratch) {
    this.scratch = scratch;
  }

  public void add(byte[] bytes) {
    pending.add(bytes);
    pendingBytes += bytes.length + BYTES_PER_ARRAY;
    if (pendingBytes > scratch.heapBytes()) {
      List<byte[]> full = pending;
      pending = new ArrayList<>();
      pendingBytes = 0;
      spillers.submit(() -> spill(full));
    }
  }

  /** Returns everything added so far. It may be called again. */
  public Cursor<byte[]> sorted() {
    List<byte[]> last = sort(pending);
    spillers.await();
    List<Cursor<byte[]>> cursors = new ArrayList<>();
    runs.forEach(run -> cursors.add(read(run)));
    cursors.add(Cursor.over(last));
    return Cursor.merge(cursors, Arrays::compareUnsigned);
  }

  private static List<byte[]> sort(List<byte[]> arrays) {
    byte[][] sorted = arrays.toArray(byte[][]::new);
    PrefixSort.sort(sorted);
    return Arrays.asList(sorted);
  }

  private Spool spill(List<byte[]> full) {
    Spool run = new Spool(new Scratch(scratch.folder(), Math.min(scratch.heapBytes(), 1 << 16)));
    for (byte[] bytes : sort(full)) {
      run.writeInt(bytes.length);
      run.write(bytes, 0, bytes.length);
    }
    return run;
  }

  private static Cursor<byte[]> read(Spool run) {
    return new Cursor<>() {
      private final InputStream in = run.open();
      private final ByteBuffer buffer =
          ByteBuffer.allocate(READ_BYTES).order(ByteOrder.LITTLE_ENDIAN).flip();

      @Override
      public byte @Nullable [] next() {
        if (buffer.remaining() < Integer.BYTES) {
          int kept = buffer.compact().position();
          buffer.limit(kept + fill(buffer.array(), kept)).rewind();
          if (!buffer.hasRemaining()) {
            return null;
          }
        }
        byte[] bytes = new byte[buffer.getInt()];
        int buffered = Math.min(bytes.length, buffer.remaining());
        buffer.get(bytes, 0, buffered);
        if (buffered < bytes.length) {
          fill(bytes, buffered);
        }
        return bytes;
      }

      private int fill(byte[] bytes, int from) {
        return Uncheck.get(() -> in.readNBytes(bytes, from, bytes.length - from));
      }
    };
  }
}
