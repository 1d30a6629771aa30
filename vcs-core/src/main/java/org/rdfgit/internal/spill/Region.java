package org.rdfgit.internal.spill;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Little-endian bytes on the heap or in a mapped file, addressed by {@code long}. Offsets must be
 * multiples of the size of what is read. Reads are thread-safe.
 */
public final class Region {
  private static final int SEGMENT_BITS = 30;
  private static final long SEGMENT_BYTES = 1L << SEGMENT_BITS;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final ByteBuffer[] segments;
  private final long size;

  // The same bytes again. A call to a ByteBuffer of any of its three kinds would not be inlined.
  private final byte @Nullable [] array;
  private final MappedByteBuffer[] mapped;

  private Region(byte[] array, int size) {
    this.array = array;
    this.size = size;
    mapped = new MappedByteBuffer[0];
    segments = new ByteBuffer[] {ByteBuffer.wrap(array, 0, size).order(ByteOrder.LITTLE_ENDIAN)};
  }

  private Region(MappedByteBuffer[] mapped, long size) {
    this.mapped = mapped;
    array = null;
    segments = mapped;
    this.size = size;
  }

  static Region wrap(byte[] bytes, int length) {
    return new Region(bytes, length);
  }

  /** Maps the start of a file. The mapping outlives the channel. */
  public static Region map(FileChannel file, FileChannel.MapMode mode, long size)
      throws IOException {
    MappedByteBuffer[] segments =
        new MappedByteBuffer[(int) ((size + SEGMENT_BYTES - 1) >>> SEGMENT_BITS)];
    for (int i = 0; i < segments.length; i++) {
      long start = i * SEGMENT_BYTES;
      segments[i] = file.map(mode, start, Math.min(SEGMENT_BYTES, size - start));
      segments[i].order(ByteOrder.LITTLE_ENDIAN);
    }
    return new Region(segments, size);
  }

  public long size() {
    return size;
  }

  public int getInt(long offset) {
    return array == null
        ? mapping(offset).getInt(within(offset))
        : (int) INTS.get(array, index(offset, Integer.BYTES));
  }

  public long getLong(long offset) {
    return array == null
        ? mapping(offset).getLong(within(offset))
        : (long) LONGS.get(array, index(offset, Long.BYTES));
  }

  public void putLong(long offset, long value) {
    if (array == null) {
      mapping(offset).putLong(within(offset), value);
    } else {
      LONGS.set(array, index(offset, Long.BYTES), value);
    }
  }

  /** Copies bytes that do not cross a multiple of 2^30. */
  void get(long offset, byte[] target, int start, int length) {
    segment(offset).get(within(offset), target, start, length);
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
    if (array == null) {
      mapping(offset).putInt(within(offset), value);
    } else {
      INTS.set(array, index(offset, Integer.BYTES), value);
    }
  }

  /** Returns a view of bytes that do not cross a multiple of 2^30. */
  public ByteBuffer slice(long offset, int length) {
    return segment(offset).slice(within(offset), length);
  }

  /** The array may be longer than the region. */
  private int index(long offset, int width) {
    if (offset < 0 || offset > size - width) {
      throw new IndexOutOfBoundsException(offset);
    }
    return (int) offset;
  }

  private MappedByteBuffer mapping(long offset) {
    return mapped[(int) (offset >>> SEGMENT_BITS)];
  }

  private ByteBuffer segment(long offset) {
    return segments[(int) (offset >>> SEGMENT_BITS)];
  }

  private static int within(long offset) {
    return (int) (offset & (SEGMENT_BYTES - 1));
  }
}
