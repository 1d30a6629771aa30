package org.rdfgit.internal.spark.job;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.syntax.DocumentStream;

/**
 * Decompresses a bzip2 file from the middle. Each block starts with 48 fixed bits, at any bit of a
 * byte. It is made a file of its own, so that its checksum is tested. Commons Compress can only
 * start at the beginning. Hadoop's {@code BZip2Codec} can start anywhere, but loses data in
 * silence: it skips a block whose fixed bits are damaged, and takes a file that is cut off in them
 * as whole.
 */
final class Bzip2Blocks implements Cursor<SplitStream.Chunk> {
  private static final int MAGIC_BITS = 48;
  private static final long BLOCK = 0x314159265359L;
  private static final long END = 0x177245385090L;
  private static final int CHECKSUM_BITS = 32;

  /** "BZh9", which allows the largest blocks. */
  private static final int HEADER = 0x425a6839;

  /** Data may hold the fixed bits by chance, about once in 16 terabytes. */
  private static final int MOST_FALSE_MARKS = 2;

  private static final int LONGEST_BLOCK_BYTES = 4 << 20;

  /** The start of a block, or the end of a stream of blocks, in bits from the split's start. */
  private record Mark(long bit, boolean isEnd) {}

  private final String name;
  private final InputStream in;
  private final long own;

  /** What was read since the start of the block at hand, or since a little before. */
  private final ByteBuffer kept = ByteBuffer.allocate(LONGEST_BLOCK_BYTES);

  private long read;
  private long window;
  private boolean started;
  private @Nullable Mark current;

  /** Takes a stream at the split's start. The blocks that start in some bytes are its own. */
  Bzip2Blocks(String name, InputStream in, long own) {
    this.name = name;
    this.in = new BufferedInputStream(in, 1 << 16);
    this.own = own;
  }

  @Override
  public SplitStream.@Nullable Chunk next() {
    while (!started) {
      current = nextMark();
      started = current == null || !current.isEnd();
    }
    Mark start = current;
    if (start == null) {
      return null;
    }
    int first = index(start.bit());
    kept.flip().position(first).compact();
    for (int attempt = 0; attempt <= MOST_FALSE_MARKS; attempt++) {
      Mark end = nextMark();
      byte[] text = end == null ? null : decompress(start.bit(), end.bit());
      if (text != null) {
        current = blockAt(end);
        return new SplitStream.Chunk(text, start.bit() / Byte.SIZE < own);
      }
    }
    throw DocumentStream.damaged(name);
  }

  /** Passes over the ends of streams, after which only the file's end or a header may come. */
  private @Nullable Mark blockAt(@Nullable Mark first) {
    Mark mark = first;
    while (mark != null && mark.isEnd()) {
      long end = (mark.bit() + MAGIC_BITS + CHECKSUM_BITS + Byte.SIZE - 1) / Byte.SIZE;
      mark = nextMark();
      if (mark == null ? read != end : mark.bit() != (end + Integer.BYTES) * Byte.SIZE) {
        throw DocumentStream.damaged(name);
      }
    }
    return mark;
  }

  private @Nullable Mark nextMark() {
    try {
      for (int next; (next = in.read()) >= 0; ) {
        if (!kept.hasRemaining()) {
          throw DocumentStream.damaged(name);
        }
        kept.put((byte) next);
        read++;
        window = window << Byte.SIZE | next;
        for (int after = 0; after < Byte.SIZE; after++) {
          long bits = window >>> after & ((1L << MAGIC_BITS) - 1);
          long bit = read * Byte.SIZE - after - MAGIC_BITS;
          if ((bits == BLOCK || bits == END) && bit >= 0) {
            return new Mark(bit, bits == END);
          }
        }
      }
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int index(long bit) {
    return (int) (bit / Byte.SIZE - (read - kept.position()));
  }

  /** Returns null unless the bits are exactly one block. */
  private byte @Nullable [] decompress(long from, long to) {
    int length = (int) (to - from);
    BigInteger block =
        new BigInteger(1, kept.array(), 0, index(to) + 1)
            .shiftRight(Byte.SIZE - (int) (to % Byte.SIZE));
    BigInteger file = append(BigInteger.valueOf(HEADER), block, length);
    file = append(file, BigInteger.valueOf(END), MAGIC_BITS);
    // The checksum of a stream of one block is that block's.
    file = append(file, block.shiftRight(length - MAGIC_BITS - CHECKSUM_BITS), CHECKSUM_BITS);
    byte[] bytes = file.shiftLeft(-length & (Byte.SIZE - 1)).toByteArray();
    try (InputStream text = new BZip2CompressorInputStream(new ByteArrayInputStream(bytes))) {
      return text.readAllBytes();
    } catch (IOException e) {
      return null;
    }
  }

  /** Appends the lowest bits of one number to another. */
  private static BigInteger append(BigInteger start, BigInteger end, int bits) {
    return start
        .shiftLeft(bits)
        .or(end.and(BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE)));
  }
}
