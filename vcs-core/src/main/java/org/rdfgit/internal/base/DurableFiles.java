package org.rdfgit.internal.base;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** File writes that survive a power cut. */
public final class DurableFiles {
  private DurableFiles() {}

  /** Replaces a file in one step: a reader sees the old content or the new, never a part. */
  public static void replace(Path file, byte[] content) throws IOException {
    Path temporary = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".tmp");
    try {
      Files.write(temporary, content);
      flush(temporary);
      WindowsFiles.rename(temporary, file);
    } finally {
      Files.deleteIfExists(temporary);
    }
    flushFolderOf(file);
  }

  /** Forces a file's content to disk. */
  public static void flush(Path file) throws IOException {
    // Git's packs are read-only, and Windows flushes only through a writable handle.
    boolean unlocked =
        WindowsFiles.isOnWindows(file)
            && !Files.isWritable(file)
            && file.toFile().setWritable(true);
    OpenOption mode = Files.isWritable(file) ? StandardOpenOption.WRITE : StandardOpenOption.READ;
    try (FileChannel channel = FileChannel.open(file, mode)) {
      channel.force(true);
    } finally {
      if (unlocked) {
        file.toFile().setReadOnly();
      }
    }
  }

  /** Forces a file's name to disk, where the platform can open a folder. */
  public static void flushFolderOf(Path file) throws IOException {
    if (!WindowsFiles.isOnWindows(file)) {
      Path folder = requireNonNull(file.toAbsolutePath().getParent());
      try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
        channel.force(true);
      } catch (NoSuchFileException e) {
        // Git has packed what was in it.
      }
    }
  }
}
