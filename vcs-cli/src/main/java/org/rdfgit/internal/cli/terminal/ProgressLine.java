package org.rdfgit.internal.cli.terminal;

import java.io.PrintStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A progress bar with rate and time left, on one line of a terminal. Short tasks never show it. */
final class ProgressLine {
  private static final long DELAY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int WIDTH = 16;
  private static final String ERASE = "\r\u001b[K";

  private record Start(long nanos, long done) {}

  private final PrintStream err;
  private final boolean enabled;
  private final LongSupplier clock;

  /** Tasks nest, as reading one file does in importing many. */
  private final Map<String, Start> starts = new HashMap<>();

  private long nextDraw;
  private boolean visible;

  ProgressLine(PrintStream err, boolean enabled, LongSupplier clock) {
    this.err = err;
    this.enabled = enabled;
    this.clock = clock;
    nextDraw = clock.getAsLong() + DELAY_NANOS;
  }

  void show(String task, long done, long total) {
    if (done >= total) {
      starts.remove(task);
      clear();
    } else if (enabled) {
      long now = clock.getAsLong();
      Start start = starts.computeIfAbsent(task, unused -> new Start(now, done));
      // A task of one step is not heard from again until it ends.
      if (now - nextDraw >= (total == 1 ? -INTERVAL_NANOS : 0)) {
        err.print(
            ERASE
                + task
                + (total == 1
                    ? "..."
                    : bar(done, total, (done - start.done()) * 1e9 / (now - start.nanos()))));
        err.flush();
        visible = true;
        nextDraw = now + INTERVAL_NANOS;
      }
    }
  }

  private static String bar(long done, long total, double rate) {
    int filled = (int) (WIDTH * done / total);
    String bar = " [" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + done + '/' + total;
    long left = Math.round((total - done) / rate);
    return rate > 0
        ? bar
            + String.format(
                Locale.ROOT,
                rate < 10 ? ", %.1f/s, %d:%02d left" : ", %.0f/s, %d:%02d left",
                rate,
                left / 60,
                left % 60)
        : bar;
  }

  void clear() {
    if (visible) {
      err.print(ERASE);
      err.flush();
      visible = false;
    }
  }
}
