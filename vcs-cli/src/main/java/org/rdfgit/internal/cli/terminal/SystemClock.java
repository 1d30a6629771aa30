package org.rdfgit.internal.cli.terminal;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;

/** The system's clock, which looks up the time zone only when asked: that opens every jar. */
final class SystemClock extends Clock {
  @Override
  public ZoneId getZone() {
    return ZoneId.systemDefault();
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return Clock.system(zone);
  }

  @Override
  public Instant instant() {
    return Instant.now();
  }
}
