package org.rdfgit.internal.base;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Computes pieces of work on all cores, and hands on their results in the order of the pieces, on
 * its owner's thread. A piece must change nothing outside itself: after a failure, the others run
 * on unseen. One owner.
 */
public final class OrderedWorkers<T> {
  /** One owner cannot keep more threads busy, and each piece takes heap. */
  private static final int MOST_RUNNING =
      Math.min(8, Runtime.getRuntime().availableProcessors()) + 1;

  private final Queue<CompletableFuture<T>> running = new ArrayDeque<>();
  private final Consumer<T> sink;

  private final int mostRunning;

  public OrderedWorkers(Consumer<T> sink) {
    this(MOST_RUNNING, sink);
  }

  /** Makes workers for pieces that are too large to have one for each core. */
  public OrderedWorkers(int mostRunning, Consumer<T> sink) {
    this.mostRunning = mostRunning;
    this.sink = sink;
  }

  /** Starts a piece. If too many are running, it first hands on the result of the oldest. */
  public void submit(Supplier<T> work) {
    if (running.size() == mostRunning) {
      sink.accept(BackgroundWorker.join(running.remove()));
    }
    running.add(CompletableFuture.supplyAsync(work, BackgroundWorker.THREADS));
  }

  /** Hands on the results of all pieces. */
  public void await() {
    while (!running.isEmpty()) {
      sink.accept(BackgroundWorker.join(running.remove()));
    }
  }
}
