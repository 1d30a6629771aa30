package org.rdfgit.internal.repo;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.ProcessLock;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.PendingTags;
import org.rdfgit.internal.git.StaleLocks;

/** Makes a process the only writer of a working tree, once what a dead one left is put right. */
final class WriteLock {
  private static final String FILE = "rdfgit.lock";
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private final Session session;
  private final Repository git;

  WriteLock(Session session) {
    this.session = session;
    git = session.git();
  }

  @SuppressWarnings("try") // The lock is only held.
  <T> T around(IOSupplier<T> operation) throws IOException {
    requireWritable();
    try (ProcessLock lock =
        lock(TIMEOUT)
            .orElseThrow(
                () ->
                    Errors.repository(
                        "another rdfgit is writing to this repository",
                        "Try again when it has finished."))) {
      StaleLocks.remove(git);
      return StaleLocks.writing(
          git,
          () -> {
            finishInterrupted();
            return operation.get();
          });
    }
  }

  /** Finishes or undoes an interrupted write, unless it is another process's and still running. */
  void recover() throws IOException {
    StaleLocks.remove(git);
    if ((new Journal(git).isPending() || new PendingTags(git).isPending()) && isWritable()) {
      try (ProcessLock lock = lock(Duration.ZERO).orElse(null)) {
        if (lock != null) {
          StaleLocks.writing(
              git,
              () -> {
                finishInterrupted();
                return true;
              });
        }
      }
    }
  }

  private void finishInterrupted() throws IOException {
    new Journal(git).recover();
    new PendingTags(git).settle(session.refs());
  }

  void requireWritable() {
    if (!isWritable()) {
      throw Errors.repository(git.getDirectory() + " is read-only", "Work in a clone of it.");
    }
  }

  private boolean isWritable() {
    return git.getDirectory().canWrite();
  }

  private Optional<ProcessLock> lock(Duration timeout) throws IOException {
    return ProcessLock.acquire(git.getDirectory().toPath(), FILE, timeout);
  }
}
