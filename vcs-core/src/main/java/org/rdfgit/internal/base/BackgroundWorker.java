package org.rdfgit.internal.base;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * Does one piece of work at a time on another thread, while its owner prepares the next. A piece's
 * failure is thrown by the call after it. One owner.
 */
public final class BackgroundWorker {
  static final Executor THREADS =
      Executors.newCachedThreadPool(DaemonThreads.named("rdfgit-relay"));

  private @Nullable CompletableFuture<?> running;

  /** Waits for the piece before, and starts this one. */
  public void submit(IORunnable work) {
    await();
    running = CompletableFuture.runAsync(() -> Uncheck.run(work), THREADS);
  }

  /**
   * Has this piece follow those before it, without waiting. It is left out if one of them fails.
   */
  public void enqueue(IORunnable work) {
    if (running == null) {
      submit(work);
    } else {
      running = running.thenRunAsync(() -> Uncheck.run(work), THREADS);
    }
  }

  /** Waits until all work is done. What it wrote is then visible. */
  public void await() {
    CompletableFuture<?> last = running;
    running = null;
    if (last != null) {
      join(last);
    }
  }

  /** Waits for some work, and throws what it threw. */
  static <T> T join(CompletableFuture<T> work) {
    try {
      return work.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
