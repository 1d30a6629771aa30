package org.rdfgit.internal.storage.succinct;

import java.util.stream.IntStream;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.LongColumn;
import org.rdfgit.internal.spill.Region;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;

/**
 * Byte arrays, indexed from 0, which together may exceed 2 GB. Thread-safe.
 *
 * <p>The words: the count; where each array starts, and where the last ends; then the bytes.
 */
public final class ByteStrings {
  private final WordFile file;
  private final int size;
  private final long starts;
  private final long data;

  public ByteStrings(WordReader in) {
    file = in.file();
    size = in.nextInt();
    starts = in.skip(size);
    data = in.skip((in.next() + Long.BYTES - 1) / Long.BYTES) * Long.BYTES;
  }

  public static void write(WordWriter out, Cursor<byte[]> arrays, Scratch scratch) {
    Spool bytes = new Spool(scratch);
    LongColumn starts = new LongColumn(scratch);
    arrays.forEach(
        array -> {
          starts.add(bytes.size());
          bytes.write(array, 0, array.length);
        });
    out.write(starts.size());
    IntStream.range(0, starts.size()).forEach(i -> out.write(starts.get(i)));
    out.write(bytes.size());
    bytes.write(new byte[Long.BYTES], 0, (int) (-bytes.size() & (Long.BYTES - 1)));
    Region words = bytes.region();
    for (long at = 0; at < words.size(); at += Long.BYTES) {
      out.write(words.getLong(at));
    }
  }

  public int size() {
    return size;
  }

  public byte[] get(int index) {
    return get(index, Integer.MAX_VALUE);
  }

  /** Returns the first bytes of an array. */
  public byte[] get(int index, int most) {
    long start = file.get(starts + index);
    return file.bytes(data + start, (int) Math.min(most, file.get(starts + index + 1) - start));
  }
}
