package org.rdfgit.internal.spill;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/**
 * Little-endian bytes on the heap or in a mapped file, addressed by {@code long}. Offsets must be
 * multiples of the size of what is read. Reads are thread-safe.
 */
public final class Region {
  private static final int SEGMENT_BITS = 30;
  private static final long SEGMENT_BYTES = 1L << SEGMENT_BITS;

  private final ByteBuffer[] segments;
  private final long size;

  private Region(ByteBuffer[] segments, long size) {
    this.segments = segments;
    this.size = size;
  }

  static Region wrap(byte[] bytes, int length) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.LITTLE_ENDIAN);
    return new Region(new ByteBuffer[] {buffer}, length);
  }

  /** Maps the start of a file. The mapping outlives the channel. */
  public static Region map(FileChannel file, FileChannel.MapMode mode, long size)
      throws IOException {
    ByteBuffer[] segments = new ByteBuffer[(int) ((size + SEGMENT_BYTES - 1) >>> SEGMENT_BITS)];
    for (int i = 0; i < segments.length; i++) {
      long start = i * SEGMENT_BYTES;
      segments[i] =
          file.map(mode, start, Math.min(SEGMENT_BYTES, size - start))
              .order(ByteOrder.LITTLE_ENDIAN);
    }
    return new Region(segments, size);
  }

  public long size() {
    return size;
  }

  public int getInt(long offset) {
    return segment(offset).getInt(within(offset));
  }

  public long getLong(long offset) {
    return segment(offset).getLong(within(offset));
  }

  public void putLong(long offset, long value) {
    segment(offset).putLong(within(offset), value);
  }

  /** Copies bytes from any offset. */
  public void get(long offset, byte[] target) {
    for (int done = 0; done < target.length; ) {
      int step = (int) Math.min(target.length - done, SEGMENT_BYTES - within(offset + done));
      segment(offset + done).get(within(offset + done), target, done, step);
      done += step;
    }
  }

  /**
   * Counts the bytes from an offset on that equal those of another region, up to a segment's end.
   */
  public int commonLength(long offset, Region other, long otherOffset) {
    int most = Math.min(contiguous(offset), other.contiguous(otherOffset));
    int mismatch = slice(offset, most).mismatch(other.slice(otherOffset, most));
    return mismatch < 0 ? most : mismatch;
  }

  /** Counts the bytes from an offset to the end of its segment. */
  int contiguous(long offset) {
    return (int) Math.min(size - offset, SEGMENT_BYTES - within(offset));
  }

  public void putInt(long offset, int value) {
    segment(offset).putInt(within(offset), value);
  }

  /** Returns a view of bytes that do not cross a multiple of 2^30. */
  public ByteBuffer slice(long offset, int length) {
    return segment(offset).slice(within(offset), length);
  }

  private ByteBuffer segment(long offset) {
    return segments[(int) (offset >>> SEGMENT_BITS)];
  }

  private static int within(long offset) {
    return (int) (offset & (SEGMENT_BYTES - 1));
  }
}
