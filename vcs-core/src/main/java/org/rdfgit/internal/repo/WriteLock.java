package org.rdfgit.internal.repo;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Io;
import org.rdfgit.internal.base.ProcessLock;
import org.rdfgit.internal.git.ComingTags;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.Leftovers;

/** Makes a process the only writer of a working tree, once what a dead one left is put right. */
final class WriteLock {
  private static final String FILE = "rdfgit.lock";
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Session session;
  private final Repository git;

  WriteLock(Session session) {
    this.session = session;
    git = session.git();
  }

  @SuppressWarnings("try") // The lock is only held.
  <T> T around(Io.Call<T> operation) throws IOException {
    requireWritable();
    try (ProcessLock lock =
        lock(PATIENCE)
            .orElseThrow(
                () ->
                    Errors.repository(
                        "another rdfgit is writing to this repository",
                        "Try again when it has finished."))) {
      Leftovers.remove(git);
      return Leftovers.writing(
          git,
          () -> {
            finishInterrupted();
            return operation.call();
          });
    }
  }

  /** Finishes or undoes an interrupted write, unless it is another process's and still running. */
  void recover() throws IOException {
    Leftovers.remove(git);
    if ((new Journal(git).isPending() || new ComingTags(git).isPending()) && isWritable()) {
      try (ProcessLock lock = lock(Duration.ZERO).orElse(null)) {
        if (lock != null) {
          Leftovers.writing(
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
    new ComingTags(git).settle(session.refs());
  }

  void requireWritable() {
    if (!isWritable()) {
      throw Errors.repository(git.getDirectory() + " is read-only", "Work in a clone of it.");
    }
  }

  private boolean isWritable() {
    return git.getDirectory().canWrite();
  }

  private Optional<ProcessLock> lock(Duration patience) throws IOException {
    return ProcessLock.acquire(git.getDirectory().toPath(), FILE, patience);
  }
}
