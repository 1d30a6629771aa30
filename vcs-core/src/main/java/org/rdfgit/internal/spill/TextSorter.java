package org.rdfgit.internal.spill;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Io;

/** Sorts any number of strings by code point, keeping duplicates. */
public final class TextSorter {
  private static final int BYTES_PER_ARRAY = 24;

  private final Scratch scratch;
  private final List<Spool> runs = new ArrayList<>();
  private final List<byte[]> pending = new ArrayList<>();
  private long pendingBytes;

  public TextSorter(Scratch scratch) {
    this.scratch = scratch;
  }

  public void add(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    pending.add(bytes);
    pendingBytes += bytes.length + BYTES_PER_ARRAY;
    if (pendingBytes > scratch.heapBytes()) {
      spill();
    }
  }

  /** Returns everything added so far. It may be called again. */
  public Cursor<String> sorted() {
    pending.sort(Arrays::compareUnsigned);
    List<Cursor<byte[]>> cursors = new ArrayList<>();
    runs.forEach(run -> cursors.add(read(run)));
    cursors.add(Cursor.over(pending));
    return Cursor.merge(cursors, Arrays::compareUnsigned).map(bytes -> new String(bytes, UTF_8));
  }

  private void spill() {
    pending.sort(Arrays::compareUnsigned);
    Spool run = new Spool(new Scratch(scratch.folder(), Math.min(scratch.heapBytes(), 1 << 16)));
    for (byte[] bytes : pending) {
      run.writeInt(bytes.length);
      run.write(bytes, 0, bytes.length);
    }
    runs.add(run);
    pending.clear();
    pendingBytes = 0;
  }

  private static Cursor<byte[]> read(Spool run) {
    InputStream in = run.open();
    return () -> {
      byte[] length = Io.get(() -> in.readNBytes(Integer.BYTES));
      if (length.length == 0) {
        return null;
      }
      int size = ByteBuffer.wrap(length).order(ByteOrder.LITTLE_ENDIAN).getInt();
      return Io.get(() -> in.readNBytes(size));
    };
  }
}
