package org.rdfgit.internal.spill;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.base.BackgroundWorker;
import org.rdfgit.internal.base.Cursor;

/** Sorts any number of byte arrays as unsigned bytes, keeping duplicates. */
public final class ByteSorter {
  private static final int BYTES_PER_ARRAY = 24;

  private final Scratch scratch;
  private final List<Spool> runs = new ArrayList<>();
  private final BackgroundWorker spiller = new BackgroundWorker();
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
      spiller.submit(() -> spill(full));
    }
  }

  /** Returns everything added so far. It may be called again. */
  public Cursor<byte[]> sorted() {
    pending.sort(Arrays::compareUnsigned);
    spiller.await();
    List<Cursor<byte[]>> cursors = new ArrayList<>();
    runs.forEach(run -> cursors.add(read(run)));
    cursors.add(Cursor.over(pending));
    return Cursor.merge(cursors, Arrays::compareUnsigned);
  }

  private void spill(List<byte[]> full) {
    full.sort(Arrays::compareUnsigned);
    Spool run = new Spool(new Scratch(scratch.folder(), Math.min(scratch.heapBytes(), 1 << 16)));
    for (byte[] bytes : full) {
      run.writeInt(bytes.length);
      run.write(bytes, 0, bytes.length);
    }
    runs.add(run);
  }

  private static Cursor<byte[]> read(Spool run) {
    InputStream in = run.open();
    ByteBuffer length = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return () -> {
      if (Uncheck.get(() -> in.readNBytes(length.array(), 0, Integer.BYTES)) == 0) {
        return null;
      }
      byte[] bytes = new byte[length.getInt(0)];
      Uncheck.run(() -> in.readNBytes(bytes, 0, bytes.length));
      return bytes;
    };
  }
}
