package org.rdfgit.internal.cli.terminal;

import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.rdfgit.internal.frontend.TaskProgress;

/** A progress bar with rate and time left, on one line of a terminal. Short tasks never show it. */
final class ProgressLine {
  private static final long DELAY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int WIDTH = 16;
  private static final String ERASE = "\r\u001b[K";

  private final PrintStream err;
  private final boolean enabled;
  private final LongSupplier clock;

  private final TaskProgress.Meter meter = new TaskProgress.Meter();

  private long nextDraw;
  private boolean visible;

  ProgressLine(PrintStream err, boolean enabled, LongSupplier clock) {
    this.err = err;
    this.enabled = enabled;
    this.clock = clock;
    nextDraw = clock.getAsLong() + DELAY_NANOS;
  }

  void show(String task, long done, long total) {
    if (!enabled) {
      return;
    }
    long now = clock.getAsLong();
    TaskProgress progress = meter.update(task, done, total, now).orElse(null);
    if (progress == null) {
      clear();
    } else if (now - nextDraw >= (total == 1 ? -INTERVAL_NANOS : 0)) {
      // A task of one step is not heard from again until it ends.
      int filled = (int) (WIDTH * done / total);
      String bar = " [" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] ";
      err.print(ERASE + task + (total == 1 ? "..." : bar + progress.figures()));
      err.flush();
      visible = true;
      nextDraw = now + INTERVAL_NANOS;
    }
  }

  void clear() {
    if (visible) {
      err.print(ERASE);
      err.flush();
      visible = false;
    }
  }
}
