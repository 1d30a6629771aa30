package org.rdfgit.internal.storage.lmdb;

import java.nio.ByteBuffer;

/** Builds keys from integers. */
public final class Keys {
  private Keys() {}

  public static byte[] of(int... parts) {
    ByteBuffer key = ByteBuffer.allocate(parts.length * Integer.BYTES);
    for (int part : parts) {
      key.putInt(part);
    }
    return key.array();
  }

  /** Returns the integer that starts a key or value. */
  public static int firstInt(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getInt();
  }
}
