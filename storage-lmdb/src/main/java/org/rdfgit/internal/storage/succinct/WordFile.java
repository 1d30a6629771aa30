package org.rdfgit.internal.storage.succinct;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.spill.Region;

/**
 * An immutable, mapped file of 64-bit words. It opens in constant time and verifies each block when
 * that is first read. Thread-safe.
 *
 * <p>The layout, all little-endian: the words; a CRC-32C for each 16 KiB of them, padded to a whole
 * word; the number of words; and a magic number that names the content and its version.
 */
public final class WordFile {
  static final int BLOCK_BYTES = 1 << 14;
  private static final int BLOCK_WORD_BITS = 11;

  private final String name;
  private final Region bytes;
  private final long words;
  private final Runnable onDamage;

  /** A lost update only repeats a check. */
  private final boolean[] verified;

  private WordFile(String name, Region bytes, long words, Runnable onDamage) {
    this.name = name;
    this.bytes = bytes;
    this.words = words;
    this.onDamage = onDamage;
    verified = new boolean[(int) blocks(words)];
  }

  /**
   * Maps a file.
   *
   * @param onDamage runs before a later read throws {@link ArchiveDamagedException}
   * @throws ArchiveDamagedException if the file is missing, cut off or of another kind
   */
  public static WordFile open(Path file, long magic, Runnable onDamage) throws IOException {
    String name = String.valueOf(file.getFileName());
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      if (size >= 2 * Long.BYTES && size % Long.BYTES == 0) {
        Region bytes = Region.map(channel, FileChannel.MapMode.READ_ONLY, size);
        long words = bytes.getLong(size - 2 * Long.BYTES);
        if (bytes.getLong(size - Long.BYTES) == magic
            && words >= 0
            && words < size
            && words * Long.BYTES + tailBytes(words) == size) {
          return new WordFile(name, bytes, words, onDamage);
        }
      }
      throw new ArchiveDamagedException(name + " is cut off or damaged");
    } catch (NoSuchFileException e) {
      throw new ArchiveDamagedException(name + " is missing", e);
    }
  }

  long get(long index) {
    int block = (int) (index >>> BLOCK_WORD_BITS);
    if (!verified[block]) {
      verify(block);
    }
    return bytes.getLong(index * Long.BYTES);
  }

  /** Returns fewer than 64 bits, from a bit counted from the start of the file. */
  long bits(long position, int width) {
    int shift = (int) (position & 63);
    long bits = get(position >>> 6) >>> shift;
    if (shift + width > Long.SIZE) {
      bits |= get((position >>> 6) + 1) << -shift;
    }
    return bits & ((1L << width) - 1);
  }

  byte[] bytes(long offset, int length) {
    for (int block = (int) (offset / BLOCK_BYTES);
        (long) block * BLOCK_BYTES < offset + length;
        block++) {
      if (!verified[block]) {
        verify(block);
      }
    }
    byte[] copy = new byte[length];
    bytes.get(offset, copy);
    return copy;
  }

  /** Checks every block, also those that have passed before. */
  public void verifyAll() {
    IntStream.range(0, verified.length).forEach(this::verify);
  }

  private void verify(int block) {
    long end = words * Long.BYTES;
    long start = (long) block * BLOCK_BYTES;
    ByteBuffer content = bytes.slice(start, (int) Math.min(BLOCK_BYTES, end - start));
    if (checksum(content) != bytes.getInt(end + (long) block * Integer.BYTES)) {
      onDamage.run();
      throw new ArchiveDamagedException(name + " fails its checksum in block " + block);
    }
    verified[block] = true;
  }

  /** Returns a reader at the first word. */
  public WordReader reader() {
    return new WordReader(this);
  }

  static int checksum(ByteBuffer content) {
    CRC32C crc = new CRC32C();
    crc.update(content);
    return (int) crc.getValue();
  }

  static long tailBytes(long words) {
    return ((blocks(words) + 1) / 2 + 2) * Long.BYTES;
  }

  private static long blocks(long words) {
    return (words + (1 << BLOCK_WORD_BITS) - 1) >>> BLOCK_WORD_BITS;
  }
}
