package org.rdfgit.internal.cli.terminal;

import java.io.PrintStream;
import java.util.concurrent.TimeUnit;

/** A progress bar on one line of a terminal. Short tasks never show it. */
final class ProgressLine {
  private static final long DELAY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int WIDTH = 24;
  private static final String ERASE = "\r\u001b[K";

  private final PrintStream err;
  private final boolean enabled;
  private long nextDraw = System.nanoTime() + DELAY_NANOS;
  private boolean visible;

  ProgressLine(PrintStream err, boolean enabled) {
    this.err = err;
    this.enabled = enabled;
  }

  void show(String task, long done, long total) {
    if (done >= total) {
      clear();
    } else if (enabled && System.nanoTime() - nextDraw >= 0) {
      int filled = (int) (WIDTH * done / total);
      err.print(
          ERASE
              + task
              + " ["
              + "#".repeat(filled)
              + " ".repeat(WIDTH - filled)
              + "] "
              + done
              + "/"
              + total);
      err.flush();
      visible = true;
      nextDraw = System.nanoTime() + INTERVAL_NANOS;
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
