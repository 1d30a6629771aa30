package org.rdfgit.internal.cli.terminal;

import java.io.IOException;
import java.util.Locale;
import org.rdfgit.internal.frontend.UserErrors;

/** Standard output cannot be written. It is unchecked, so that it passes through the library. */
public final class OutputFailure extends RuntimeException {
  private final String reason;

  OutputFailure(IOException cause) {
    super(cause);
    reason = UserErrors.describe(cause);
  }

  public String reason() {
    return reason;
  }

  /** Tells whether the reader has only stopped reading, as {@code head} does. */
  public boolean isClosedPipe() {
    String lower = reason.toLowerCase(Locale.ROOT);
    return lower.contains("pipe") || lower.contains("stream closed");
  }
}
