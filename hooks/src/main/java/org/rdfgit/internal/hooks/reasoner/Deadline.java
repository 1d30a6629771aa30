package org.rdfgit.internal.hooks.reasoner;

import java.math.BigDecimal;
import java.time.Duration;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.settings.Settings;

/**
 * The end of the time for reasoning. Passing it is an error and not a finding, since a finding can
 * be accepted, or be old.
 */
final class Deadline {
  private final Duration limit;
  private final long end;
  private String work = "reasoning";

  Deadline(Duration limit) {
    this.limit = limit;
    end = System.nanoTime() + limit.toNanos();
  }

  /** Says what the time goes into from now on. */
  void startOn(String next) {
    work = next;
  }

  /** Any thread may ask. */
  boolean hasPassed() {
    return System.nanoTime() - end >= 0;
  }

  void check() {
    if (hasPassed()) {
      throw error();
    }
  }

  RdfGitException error() {
    String seconds = BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
    return Errors.of(
        ErrorCode.TIME_LIMIT,
        "ELK ran out of its time limit of " + seconds + " s while " + work,
        "Give it more seconds with check."
            + ReasonerSettings.TIMEOUT
            + " in "
            + Settings.PATH
            + '.');
  }
}
