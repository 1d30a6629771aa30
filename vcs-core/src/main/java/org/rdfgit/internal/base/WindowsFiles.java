package org.rdfgit.internal.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.function.IORunnable;

/**
 * Changes files as Windows allows it, and plainly on other systems. There a file cannot be replaced
 * or deleted while it is read-only, or while a reader or a virus scanner has it open.
 */
public final class WindowsFiles {
  /** With waits that double from a millisecond, these take two seconds. */
  private static final int ATTEMPTS = 12;

  private WindowsFiles() {}

  /** Renames a file or a folder in one step. It replaces a file at the target. */
  public static void rename(Path from, Path to) throws IOException {
    change(to, () -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
  }

  public static void deleteIfExists(Path file) throws IOException {
    change(file, () -> Files.deleteIfExists(file));
  }

  static boolean isOnWindows(Path file) {
    return !file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static void change(Path file, IORunnable step) throws IOException {
    if (isOnWindows(file)) {
      insist(file, step, ATTEMPTS);
    } else {
      step.run();
    }
  }

  /** Repeats a step for as long as the file seems to be read-only or in use. */
  static void insist(Path file, IORunnable step, int attempts) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        step.run();
        return;
      } catch (FileSystemException e) {
        // A sharing violation has no class of its own.
        boolean passing =
            e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
        if (!passing || attempt == attempts) {
          throw e;
        }
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
          file.toFile().setWritable(true);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1L << (attempt - 1)));
      }
    }
  }
}
