package org.rdfgit.internal.storage.lmdb;

import java.nio.ByteBuffer;

/** Unsigned integers in seven-bit groups, lowest first, with the high bit on all but the last. */
public final class Varints {
  private Varints() {}

  public static void write(ByteBuffer out, int value) {
    int rest = value;
    while ((rest & ~0x7f) != 0) {
      out.put((byte) (rest | 0x80));
      rest >>>= 7;
    }
    out.put((byte) rest);
  }

  public static int read(ByteBuffer in) {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte group = in.get();
      value |= (group & 0x7f) << shift;
      if (group >= 0) {
        return value;
      }
    }
  }
}
