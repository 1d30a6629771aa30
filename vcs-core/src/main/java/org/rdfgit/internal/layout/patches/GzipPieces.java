package org.rdfgit.internal.layout.patches;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.rdfgit.internal.spill.Spool;

/**
 * Joins pieces that were deflated apart, on any thread, into one member of gzip (RFC 1952). The JDK
 * and Commons Compress only write a member from one thread.
 */
final class GzipPieces {
  /** Deflated, with no name and no time, from an unknown system. */
  private static final byte[] HEADER = {0x1f, (byte) 0x8b, Deflater.DEFLATED, 0, 0, 0, 0, 0, 0, -1};

  /** An empty block that is marked as the last. */
  private static final byte[] LAST_BLOCK = {3, 0};

  /** Some bytes, and deflated blocks that hold them and end on a whole byte. */
  record Piece(ByteBuffer plain, byte[] deflated) {
    static Piece of(ByteBuffer plain, int level) {
      Deflater deflater = new Deflater(level, true);
      try {
        deflater.setInput(plain.duplicate());
        byte[] blocks = new byte[plain.remaining() / 4 + 64];
        int length = deflater.deflate(blocks, 0, blocks.length, Deflater.SYNC_FLUSH);
        while (length == blocks.length) {
          blocks = Arrays.copyOf(blocks, 2 * length);
          length += deflater.deflate(blocks, length, length, Deflater.SYNC_FLUSH);
        }
        return new Piece(plain, Arrays.copyOf(blocks, length));
      } finally {
        deflater.end();
      }
    }
  }

  private final Spool out;
  private final CRC32 checksum = new CRC32();
  private int length;

  GzipPieces(Spool out) {
    this.out = out;
    out.write(HEADER, 0, HEADER.length);
  }

  void add(Piece piece) {
    length += piece.plain().remaining();
    checksum.update(piece.plain().duplicate());
    out.write(piece.deflated(), 0, piece.deflated().length);
  }

  long size() {
    return out.size();
  }

  Spool finish() {
    out.write(LAST_BLOCK, 0, LAST_BLOCK.length);
    out.writeInt((int) checksum.getValue());
    out.writeInt(length);
    return out;
  }
}
