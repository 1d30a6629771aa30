package org.rdfgit.internal.spill;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.base.Errors;

/**
 * Where large intermediate results go. Its files have no name once they are open, so they vanish
 * when they become unreachable or the process dies.
 *
 * @param folder a folder on a real disk
 * @param heapBytes how much one buffer may hold before it moves to a file
 */
public record Scratch(Path folder, int heapBytes) {
  private static final int DEFAULT_HEAP_BYTES =
      (int) Math.min(16 << 20, Long.highestOneBit(Runtime.getRuntime().maxMemory() / 32));
  private static final long RESERVED_DISK_BYTES = 64 << 20;

  public Scratch(Path folder) {
    this(folder, DEFAULT_HEAP_BYTES);
  }

  /** Returns writable zeroed memory. */
  public Region allocate(long bytes) {
    if (bytes <= heapBytes) {
      return Region.wrap(new byte[(int) bytes], (int) bytes);
    }
    // Random access is much quicker on the heap, so a large heap takes more.
    Optional<byte[]> array =
        heapBytes == DEFAULT_HEAP_BYTES ? LargeArrays.allocate(bytes) : Optional.empty();
    if (array.isPresent()) {
      return Region.wrap(array.get(), (int) bytes);
    }
    return Uncheck.get(
        () -> {
          requireRoom(bytes);
          try (FileChannel file = newFile()) {
            // A page of a sparse file that finds the disk full would fault in the midst of a write.
            ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
            for (long filled = 0; filled < bytes; ) {
              filled += file.write(zeros.clear());
            }
            return Region.map(file, FileChannel.MapMode.READ_WRITE, bytes);
          }
        });
  }

  /** Returns a copy of some bytes in a mapped file, for reading. */
  ByteBuffer copyOffHeap(ByteBuffer bytes) {
    requireRoom(bytes.remaining());
    return Uncheck.get(
        () -> {
          try (FileChannel file = newFile()) {
            // The JDK copies each write into native memory, which it keeps.
            for (int done = 0; done < bytes.limit(); ) {
              done += file.write(bytes.slice(done, Math.min(1 << 16, bytes.limit() - done)));
            }
            return file.map(FileChannel.MapMode.READ_ONLY, 0, bytes.limit());
          }
        });
  }

  /** Refuses to take the last of the disk, which other programs need too. */
  void requireRoom(long bytes) {
    long free = folder.toFile().getUsableSpace();
    if (folder.toFile().canWrite() && free - bytes < RESERVED_DISK_BYTES) {
      throw Errors.repository(
          "the data, decompressed, needs more than the "
              + free / 1_000_000
              + " MB that are free on the disk of "
              + folder,
          "Make room there, and try again.");
    }
  }

  FileChannel newFile() throws IOException {
    boolean usable = folder.toFile().canWrite();
    return FileChannel.open(
        usable
            ? folder.resolve("scratch-" + UUID.randomUUID())
            : Files.createTempFile("rdfgit", null),
        StandardOpenOption.CREATE,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }
}
