package org.rdfgit.internal.spill;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.rdfgit.internal.base.Io;

/**
 * Where large intermediate results go. Its files have no name once they are open, so they vanish
 * when they become unreachable or the process dies.
 *
 * @param folder a folder on a real disk
 * @param heapBytes how much one buffer may hold before it moves to a file
 */
public record Scratch(Path folder, int heapBytes) {
  private static final int DEFAULT_HEAP_BYTES = 16 << 20;
  private static final long LARGEST_ARRAY_BYTES =
      Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 64);

  public Scratch(Path folder) {
    this(folder, DEFAULT_HEAP_BYTES);
  }

  /** Returns writable zeroed memory. */
  public Region allocate(long bytes) {
    // Random access is much quicker on the heap, so a large heap takes more.
    if (bytes <= heapBytes || (heapBytes == DEFAULT_HEAP_BYTES && bytes <= LARGEST_ARRAY_BYTES)) {
      return Region.wrap(new byte[(int) bytes], (int) bytes);
    }
    return Io.get(
        () -> {
          try (FileChannel file = newFile()) {
            return Region.map(file, FileChannel.MapMode.READ_WRITE, bytes);
          }
        });
  }

  FileChannel newFile() throws IOException {
    return FileChannel.open(
        folder.resolve("scratch-" + UUID.randomUUID()),
        StandardOpenOption.CREATE_NEW,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }
}
