package org.rdfgit.internal.spark.job;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.rdfgit.internal.spark.KeyedRow;

/**
 * A statement with a blank node, as it is kept between stages: a byte of the versions that hold it,
 * and its record. Spark stores arrays far quicker than objects.
 */
final class BlankStatement {
  private BlankStatement() {}

  static byte[] encode(KeyedRow row) {
    return encode((int) row.mark(), row.bytes());
  }

  static byte[] encode(int versions, byte[] record) {
    return ByteBuffer.allocate(1 + record.length).put((byte) versions).put(record).array();
  }

  /** Returns a row whose mark is the versions. Its key means nothing. */
  static KeyedRow decode(byte[] encoded) {
    return new KeyedRow(0, Arrays.copyOfRange(encoded, 1, encoded.length), encoded[0]);
  }
}
