package org.rdfgit.internal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  @Test
  void aLongTaskShowsItsRateAndTheTimeLeft() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    AtomicLong nanos = new AtomicLong();
    ProgressLine line = new ProgressLine(new PrintStream(screen, true, UTF_8), true, nanos::get);
    line.show("Importing", 0, 4000);
    assertThat(screen.size()).isZero();
    nanos.set(TimeUnit.SECONDS.toNanos(25));
    line.show("Importing", 1000, 4000);
    assertThat(screen.toString(UTF_8))
        .endsWith("Importing [####            ] 1000/4000, 40/s, 1:15 left");
    line.show("Importing", 4000, 4000);
    assertThat(screen.toString(UTF_8)).endsWith("\r\u001b[K");
  }
}
