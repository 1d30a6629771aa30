package org.rdfgit.internal.storage.dictionary;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdDictDecompress;
import com.github.luben.zstd.ZstdDictTrainer;
import com.github.luben.zstd.ZstdException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.lmdb.Varints;
import org.rdfgit.internal.storage.succinct.ByteStrings;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;

/**
 * The blocks of a large section. Each block of texts is compressed by itself, with a dictionary
 * that zstd has trained on a sample, so any one is read in microseconds. Other blocks stay as they
 * are: front-coding leaves little of IRIs, and joins and imports read those most.
 *
 * <p>It is {@link ByteStrings} of the trained dictionary, and then of the blocks. A block starts
 * with a varint: its length before compression, or 0 if it is not compressed.
 */
final class ZstdBlocks implements IntFunction<ByteBuffer> {
  private static final int LEVEL = 3;
  private static final int DICTIONARY_BYTES = 1 << 16;
  private static final int SAMPLE_BYTES = 2 << 20;
  private static final int SAMPLED_BLOCKS = 4096;
  private static final int SHORTEST_TEXTS = 256;
  private static final int LONGEST_HEADER = 5;

  /** They hold native memory that nothing frees, so they are shared and never dropped. */
  private static final Queue<ZstdDecompressCtx> IDLE = new ConcurrentLinkedQueue<>();

  private final ByteStrings stored;
  private volatile @Nullable ZstdDictDecompress dictionary;

  /** Matches often come in the order of their texts. */
  private volatile Decompressed last = new Decompressed(-1, new byte[0]);

  private record Decompressed(int block, byte[] bytes) {}

  ZstdBlocks(WordReader in) {
    stored = new ByteStrings(in);
  }

  static void write(WordWriter out, int count, IntFunction<byte[]> blocks, Scratch scratch) {
    byte[] trained = train(count, blocks);
    try (ZstdCompressCtx zstd = new ZstdCompressCtx()) {
      zstd.setLevel(LEVEL)
          .setMagicless(true)
          .setContentSize(false)
          .setDictID(false)
          .loadDict(trained);
      int[] next = {-1};
      Cursor<byte[]> all =
          () -> {
            int index = next[0]++;
            return index < 0 ? trained : index < count ? encode(blocks.apply(index), zstd) : null;
          };
      ByteStrings.write(out, all, scratch);
    }
  }

  /** A block starts with a zero, the varint of its first term's length, and that term. */
  private static boolean isText(byte[] block) {
    ByteBuffer in = ByteBuffer.wrap(block).position(1);
    Varints.read(in);
    return block.length >= SHORTEST_TEXTS && in.get() == '"';
  }

  private static byte[] train(int count, IntFunction<byte[]> blocks) {
    ZstdDictTrainer trainer = new ZstdDictTrainer(SAMPLE_BYTES, DICTIONARY_BYTES);
    for (int index = 0; index < count; index += count / SAMPLED_BLOCKS + 1) {
      byte[] block = blocks.apply(index);
      if (isText(block)) {
        trainer.addSample(
            Arrays.copyOf(block, Math.min(block.length, 2 * SAMPLE_BYTES / SAMPLED_BLOCKS)));
      }
    }
    try {
      return trainer.trainSamples();
    } catch (ZstdException e) {
      // There is too little text to learn from. Any bytes will do as a dictionary.
      return new byte[Long.BYTES];
    }
  }

  private static byte[] encode(byte[] block, ZstdCompressCtx zstd) {
    byte[] compressed = isText(block) ? zstd.compress(block) : block;
    boolean pays = compressed.length < block.length - block.length / 4;
    ByteBuffer result = ByteBuffer.allocate(block.length + LONGEST_HEADER);
    Varints.write(result, pays ? block.length : 0);
    return Arrays.copyOf(result.put(pays ? compressed : block).array(), result.position());
  }

  @Override
  public ByteBuffer apply(int block) {
    Decompressed known = last;
    if (known.block() == block) {
      return ByteBuffer.wrap(known.bytes());
    }
    byte[] bytes = stored.get(block + 1);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int length = Varints.read(in);
    if (length == 0) {
      return in;
    }
    known = new Decompressed(block, decompress(bytes, in.position(), length));
    last = known;
    return ByteBuffer.wrap(known.bytes());
  }

  private byte[] decompress(byte[] bytes, int start, int length) {
    ZstdDictDecompress trained = dictionary;
    if (trained == null) {
      trained = new ZstdDictDecompress(stored.get(0));
      dictionary = trained;
    }
    ZstdDecompressCtx idle = IDLE.poll();
    ZstdDecompressCtx zstd = idle != null ? idle : new ZstdDecompressCtx().setMagicless(true);
    try {
      byte[] block = new byte[length];
      zstd.loadDict(trained)
          .decompressByteArray(block, 0, length, bytes, start, bytes.length - start);
      return block;
    } finally {
      IDLE.add(zstd);
    }
  }
}
