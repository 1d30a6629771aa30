package org.rdfgit.internal.base;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A lock on a file that excludes other processes and other threads. The operating system releases
 * it when its process dies, so it is never stale.
 */
public final class ProcessLock implements AutoCloseable {
  private static final long POLL_MILLIS = 10;

  /** POSIX drops a process's lock when any of its handles closes, so threads queue here first. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private ProcessLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Takes the lock, or returns nothing if somebody else still has it after {@code patience}. */
  public static Optional<ProcessLock> acquire(Path folder, String name, Duration timeout)
      throws IOException {
    Path file = folder.toRealPath().resolve(name);
    long deadline = System.nanoTime() + timeout.toNanos();
    while (true) {
      ProcessLock lock = attempt(file, StandardOpenOption.CREATE);
      if (lock != null || System.nanoTime() - deadline >= 0) {
        return Optional.ofNullable(lock);
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
  }

  /** Takes the lock on a file if that exists, is this user's to write, and nobody has it. */
  static Optional<ProcessLock> ofExisting(Path folder, String name) throws IOException {
    try {
      return Optional.ofNullable(
          attempt(folder.toRealPath().resolve(name), StandardOpenOption.WRITE));
    } catch (NoSuchFileException | AccessDeniedException e) {
      return Optional.empty();
    }
  }

  private static @Nullable ProcessLock attempt(Path file, OpenOption mode) throws IOException {
    if (!HELD.add(file)) {
      return null;
    }
    ProcessLock lock = null;
    FileChannel channel = null;
    try {
      channel = FileChannel.open(file, mode, StandardOpenOption.WRITE);
      if (channel.tryLock() != null) {
        lock = new ProcessLock(file, channel);
      }
      return lock;
    } finally {
      if (lock == null) {
        release(file, channel);
      }
    }
  }

  private static void release(Path file, @Nullable FileChannel channel) throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      HELD.remove(file);
    }
  }

  @Override
  public void close() throws IOException {
    release(file, channel);
  }
}
