package org.rdfgit.internal.transaction;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.ProcessLock;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.PendingTags;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.StaleLocks;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.indexing.ArchiveManager;

/**
 * Makes a process the only writer of a working tree, once what a dead one left is put right. After
 * each write it does the upkeep.
 */
public final class WriteLock {
  private static final String FILE = "rdfgit.lock";
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private final ArchiveManager archives;
  private final RefWriter refs;
  private final UserHooks hooks;
  private final Repository git;

  public WriteLock(ArchiveManager archives, RefWriter refs, UserHooks hooks) {
    this.archives = archives;
    this.refs = refs;
    this.hooks = hooks;
    git = archives.graph().repository();
  }

  /**
   * Runs an operation under the lock. It may be repeated as by {@link ArchiveManager#read}, so it
   * must not let damage escape once a ref has moved.
   */
  public <T> T write(IOSupplier<T> operation) {
    return archives.read(() -> locked(operation));
  }

  /** Like {@link #write}, for an operation of several writes, which is never repeated. */
  public <T> T writeOnce(IOSupplier<T> operation) {
    return archives.call(() -> locked(operation));
  }

  /** Like {@link #write}, without a result. */
  public void change(IORunnable operation) {
    write(
        () -> {
          operation.run();
          return true;
        });
  }

  @SuppressWarnings("try") // The lock is only held.
  private <T> T locked(IOSupplier<T> operation) throws IOException {
    requireWritable();
    T result;
    List<IORunnable> postHooks;
    try (ProcessLock lock =
        lock(TIMEOUT)
            .orElseThrow(
                () ->
                    Errors.repository(
                        "another rdfgit is writing to this repository",
                        "Try again when it has finished."))) {
      StaleLocks.remove(git);
      result = StaleLocks.writing(git, () -> withUpkeep(operation));
    } finally {
      postHooks = hooks.takeQueued();
    }
    // After the lock is released, so that a hook may run rdfgit.
    postHooks.forEach(hook -> archives.afterWrite("run a hook", hook));
    return result;
  }

  private <T> T withUpkeep(IOSupplier<T> operation) throws IOException {
    finishInterrupted();
    T result = operation.get();
    archives.afterWrite("remember the settings", archives::rememberSettings);
    archives.afterWrite("pack the archive", archives::packIfGrown);
    return result;
  }

  /** Finishes or undoes an interrupted write, unless it is another process's and still running. */
  public void recover() throws IOException {
    StaleLocks.remove(git);
    if ((new Journal(git).isPending() || new PendingTags(git).isPending())
        && git.getDirectory().canWrite()) {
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
    new PendingTags(git).settle(refs);
  }

  public void requireWritable() {
    if (!git.getDirectory().canWrite()) {
      throw Errors.repository(git.getDirectory() + " is read-only", "Work in a clone of it.");
    }
  }

  private Optional<ProcessLock> lock(Duration timeout) throws IOException {
    return ProcessLock.acquire(git.getDirectory().toPath(), FILE, timeout);
  }
}
