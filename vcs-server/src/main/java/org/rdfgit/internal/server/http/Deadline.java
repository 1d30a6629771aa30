package org.rdfgit.internal.server.http;

import java.time.Duration;

/** The moment at which a time limit passes. */
final class Deadline {
  private final long end;

  /** Starts the clock. */
  Deadline(Duration limit) {
    end = System.nanoTime() + limit.toNanos();
  }

  long nanosLeft() {
    return end - System.nanoTime();
  }

  /** Ends the request if it has passed. */
  void check() {
    if (nanosLeft() < 0) {
      throw passed();
    }
  }

  static HttpError passed() {
    return new HttpError(503, "the time limit has passed");
  }
}
