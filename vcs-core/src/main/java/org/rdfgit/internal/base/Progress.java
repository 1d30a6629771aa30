package org.rdfgit.internal.base;

import org.rdfgit.Listener;

/**
 * Tells how many percent of a task are done, whose phases each count steps of their own. One
 * thread.
 */
public final class Progress {
  private static final int WHOLE = 100;

  private final Listener listener;
  private final String task;
  private int before;
  private int share;
  private long steps = 1;
  private long done;

  /** The count of steps at which the next percent is reached. */
  private long next;

  public Progress(Listener listener, String task) {
    this.listener = listener;
    this.task = task;
  }

  /** Starts the next phase, which takes about some percent of the time. */
  public void startPhase(int percent, long count) {
    before += share;
    share = percent;
    steps = Math.max(1, count);
    done = 0;
    report();
  }

  public void advance(long count) {
    done += count;
    if (done >= next) {
      report();
    }
  }

  private void report() {
    long percent = Math.min(done, steps) * share / steps;
    next = percent == share ? Long.MAX_VALUE : ((percent + 1) * steps + share - 1) / share;
    listener.progress(task, Math.min(WHOLE - 1, before + percent), WHOLE);
  }

  public void finish() {
    listener.progress(task, WHOLE, WHOLE);
  }
}
