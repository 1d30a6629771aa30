package org.rdfgit.internal.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.DaemonThreads;

/** Runs a parser, which hands its rows on, beside the task that asks for them one by one. */
public final class RowProducer implements Cursor<KeyedRow> {
  private static final int BATCH_BYTES = 1 << 18;
  private static final int BYTES_PER_ROW = 64;

  private record Batch(List<KeyedRow> rows, boolean last, @Nullable Throwable failure) {}

  private final BlockingQueue<Batch> queue = new ArrayBlockingQueue<>(4);

  // The producer's.
  private List<KeyedRow> filling = new ArrayList<>();
  private long bytes;

  // The task's.
  private Iterator<KeyedRow> current = Collections.emptyIterator();
  private boolean ended;

  private RowProducer() {}

  /** Starts some work, which is stopped if the task at hand ends first. */
  public static Iterator<KeyedRow> start(IOConsumer<Consumer<KeyedRow>> work) {
    RowProducer rows = new RowProducer();
    Thread thread = DaemonThreads.named("rdfgit-rows").newThread(() -> rows.produce(work));
    TaskCompletionListener stop = task -> thread.interrupt();
    TaskContext.get().addTaskCompletionListener(stop);
    thread.start();
    return rows.iterator();
  }

  private void produce(IOConsumer<Consumer<KeyedRow>> work) {
    Throwable failure = null;
    try {
      work.accept(this::add);
    } catch (RdfGitException e) {
      failure = new Failure(e);
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    }
    try {
      queue.put(new Batch(filling, true, failure));
    } catch (InterruptedException e) {
      // The task has ended, and this thread does too.
    }
  }

  private void add(KeyedRow row) {
    filling.add(row);
    bytes += BYTES_PER_ROW + row.bytes().length;
    if (bytes > BATCH_BYTES) {
      try {
        queue.put(new Batch(filling, false, null));
      } catch (InterruptedException e) {
        throw cancelled();
      }
      filling = new ArrayList<>();
      bytes = 0;
    }
  }

  @Override
  public @Nullable KeyedRow next() {
    while (!current.hasNext() && !ended) {
      try {
        Batch batch = queue.take();
        if (batch.failure() != null) {
          throw ExceptionUtils.asRuntimeException(batch.failure());
        }
        current = batch.rows().iterator();
        ended = batch.last();
      } catch (InterruptedException e) {
        throw cancelled();
      }
    }
    return current.hasNext() ? current.next() : null;
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("the task has ended");
  }
}
