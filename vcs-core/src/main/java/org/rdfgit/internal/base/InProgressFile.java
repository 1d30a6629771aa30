package org.rdfgit.internal.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.function.Uncheck;

/**
 * An empty file that says that some work is under way. Its owner locks it, and deletes it at the
 * end. One that nobody has locked tells of a process that died at that work.
 */
public final class InProgressFile implements AutoCloseable {
  private final Path file;
  private final ProcessLock lock;

  private InProgressFile(Path file, ProcessLock lock) {
    this.file = file;
    this.lock = lock;
  }

  /** Cleans up after work that began at some time, and tells whether nothing is left to do. */
  @FunctionalInterface
  public interface Cleaner {
    boolean clean(FileTime since, boolean othersAtWork) throws IOException;
  }

  public static InProgressFile create(Path folder, String kind) throws IOException {
    while (true) {
      String name = kind + '.' + Long.toHexString(ThreadLocalRandom.current().nextLong());
      Optional<ProcessLock> lock = ProcessLock.acquire(folder, name, Duration.ZERO);
      // In the moment before it was locked, somebody may have taken it for abandoned.
      if (lock.isPresent() && Files.exists(folder.resolve(name))) {
        return new InProgressFile(folder.resolve(name), lock.get());
      }
      if (lock.isPresent()) {
        lock.get().close();
      }
    }
  }

  /** Runs a cleaner if there are abandoned claims of a kind, and drops them if it succeeds. */
  public static void cleanUpAbandoned(Path folder, String kind, Cleaner cleaner)
      throws IOException {
    String[] names = folder.toFile().list((parent, name) -> name.startsWith(kind + '.'));
    if (names == null || names.length == 0 || !Files.isWritable(folder)) {
      return;
    }
    List<InProgressFile> abandoned = new ArrayList<>();
    try {
      List<FileTime> starts = new ArrayList<>();
      for (String name : names) {
        ProcessLock.ofExisting(folder, name)
            .ifPresent(lock -> abandoned.add(new InProgressFile(folder.resolve(name), lock)));
      }
      for (InProgressFile inProgress : abandoned) {
        try {
          starts.add(Files.getLastModifiedTime(inProgress.file));
        } catch (NoSuchFileException | AccessDeniedException e) {
          // Its owner has just finished. Windows denies access to a deleted file that is open.
        }
      }
      if (!starts.isEmpty()
          && cleaner.clean(Collections.min(starts), abandoned.size() < names.length)) {
        abandoned.forEach(InProgressFile::close);
        abandoned.clear();
      }
    } finally {
      abandoned.forEach(InProgressFile::abandon);
    }
  }

  /** Leaves the file, so that the next command cleans up. */
  public void abandon() {
    Uncheck.run(lock::close);
  }

  /** A file that cannot be deleted only causes a needless look later. */
  @Override
  public void close() {
    file.toFile().delete();
    abandon();
  }
}
