package org.rdfgit.internal.storage.chain;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.storage.lmdb.Varints;

/**
 * The versions of a chain at which a statement was added or removed.
 *
 * @param encoded a byte that is 1 if the snapshot has the statement, then a varint for each flip:
 *     the version's offset from the chain's number, ascending
 */
record FlipList(IdQuad quad, byte[] encoded) {
  boolean inSnapshot() {
    return encoded[0] != 0;
  }

  /** Tells whether the statement holds at the end of a line: each flip on the line turns it. */
  boolean holdsOn(BitSet line) {
    boolean holds = inSnapshot();
    for (ByteBuffer in = flips(); in.hasRemaining(); ) {
      holds ^= line.get(Varints.read(in));
    }
    return holds;
  }

  void forEachOffset(IntConsumer action) {
    for (ByteBuffer in = flips(); in.hasRemaining(); ) {
      action.accept(Varints.read(in));
    }
  }

  private ByteBuffer flips() {
    return ByteBuffer.wrap(encoded).position(1);
  }

  /** Adds a flip. A statement that has none yet was in the snapshot if it is being removed. */
  static byte[] extend(byte @Nullable [] encoded, int offset, boolean added) {
    byte[] old = encoded == null ? new byte[] {(byte) (added ? 0 : 1)} : encoded;
    int longestVarint = 5;
    ByteBuffer out = ByteBuffer.allocate(old.length + longestVarint).put(old);
    Varints.write(out, offset);
    return Arrays.copyOf(out.array(), out.position());
  }
}
