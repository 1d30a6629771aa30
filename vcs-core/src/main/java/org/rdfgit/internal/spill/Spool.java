package org.rdfgit.internal.spill;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Bytes that are written once and then read any number of times. Closing it loses nothing. */
public final class Spool extends OutputStream {
  private static final int FILE_BUFFER_BYTES = 1 << 16;
  private static final int BYTES_BETWEEN_CHECKS = 8 << 20;

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final Scratch scratch;
  private byte[] buffer = new byte[64];
  private int buffered;
  private @Nullable FileChannel file;
  private long flushed;

  public Spool(Scratch scratch) {
    this.scratch = scratch;
  }

  public long size() {
    return flushed + buffered;
  }

  @Override
  public void write(int b) {
    makeRoom();
    buffer[buffered++] = (byte) b;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      makeRoom();
      int step = Math.min(length - done, buffer.length - buffered);
      System.arraycopy(bytes, offset + done, buffer, buffered, step);
      buffered += step;
      done += step;
    }
  }

  /** Makes room at once for a number of bytes, if they fit on the heap. */
  public void expect(long bytes) {
    if (file == null && bytes > buffer.length && bytes <= scratch.heapBytes()) {
      buffer = Arrays.copyOf(buffer, (int) bytes);
    }
  }

  /** Appends a part of a region. */
  public void write(Region source, long offset, long length) {
    for (long done = 0; done < length; ) {
      makeRoom();
      int step =
          (int)
              Math.min(
                  length - done,
                  Math.min(buffer.length - buffered, source.contiguous(offset + done)));
      source.get(offset + done, buffer, buffered, step);
      buffered += step;
      done += step;
    }
  }

  /** Appends a little-endian integer. */
  public void writeInt(int value) {
    if (buffered + Integer.BYTES <= buffer.length) {
      INTS.set(buffer, buffered, value);
      buffered += Integer.BYTES;
      return;
    }
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      write(value >>> shift);
    }
  }

  /** Returns what was written, for random access. */
  public Region region() {
    if (file == null) {
      return Region.wrap(buffer, buffered);
    }
    FileChannel channel = drain();
    return Uncheck.get(() -> Region.map(channel, FileChannel.MapMode.READ_ONLY, flushed));
  }

  /** Returns what was written, from the start. */
  public InputStream open() {
    if (file == null) {
      return new ByteArrayInputStream(buffer, 0, buffered);
    }
    return new BufferedInputStream(new PositionedInput(drain()), FILE_BUFFER_BYTES);
  }

  /** Frees the disk without waiting for the garbage collector. Nothing can be read after. */
  void discard() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private void makeRoom() {
    if (buffered < buffer.length) {
      return;
    }
    if (file == null && buffer.length < scratch.heapBytes()) {
      buffer = Arrays.copyOf(buffer, buffer.length * 2);
    } else {
      drain();
    }
  }

  private FileChannel drain() {
    FileChannel channel = file == null ? Uncheck.get(scratch::newFile) : file;
    file = channel;
    if ((flushed + buffered) / BYTES_BETWEEN_CHECKS > flushed / BYTES_BETWEEN_CHECKS) {
      scratch.requireRoom(buffered);
    }
    for (int done = 0; done < buffered; ) {
      ByteBuffer step = ByteBuffer.wrap(buffer, done, Math.min(buffered - done, FILE_BUFFER_BYTES));
      done += Uncheck.get(() -> channel.write(step));
    }
    flushed += buffered;
    buffered = 0;
    if (buffer.length > FILE_BUFFER_BYTES) {
      buffer = new byte[FILE_BUFFER_BYTES];
    }
    return channel;
  }

  /** Reads at its own position, so that several readers share one channel. */
  private static final class PositionedInput extends InputStream {
    private final FileChannel channel;
    private long position;

    PositionedInput(FileChannel channel) {
      this.channel = channel;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = channel.read(ByteBuffer.wrap(bytes, offset, length), position);
      position += Math.max(count, 0);
      return count;
    }
  }
}
