package org.rdfgit.internal.cli.command;

import java.util.List;
import java.util.stream.Stream;

/** A command line that cannot be run. */
public final class UsageException extends RuntimeException {
  private final List<String> hints;

  /**
   * Makes the error for a command, whose name may be empty.
   *
   * @param guesses what the user may have meant
   */
  public UsageException(String command, String message, List<String> guesses) {
    super(message);
    hints =
        Stream.concat(
                guesses.stream().map(guess -> "Did you mean '" + guess + "'?"),
                Stream.of("See '" + ("rdfgit " + command).strip() + " --help'."))
            .toList();
  }

  public List<String> hints() {
    return hints;
  }
}
