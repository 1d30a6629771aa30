package org.rdfgit.internal.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Everything that the program takes from its process, so that tests can run it in theirs.
 *
 * @param outIsTerminal whether standard output is a terminal
 * @param errIsTerminal whether standard error is
 */
public record Environment(
    Path folder,
    Map<String, String> variables,
    InputStream in,
    OutputStream out,
    OutputStream err,
    boolean outIsTerminal,
    boolean errIsTerminal,
    Clock clock) {
  /** Java cannot tell which streams are terminals, so the start script says it in a property. */
  public static Environment ofProcess() {
    String terminals = System.getProperty("rdfgit.terminal", "");
    return new Environment(
        Path.of(""),
        System.getenv(),
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        terminals.contains("out"),
        terminals.contains("err"),
        new SystemClock());
  }

  /** Returns the first of some variables that is set and not empty. */
  public Optional<String> variable(String... names) {
    return Stream.of(names)
        .map(name -> variables.getOrDefault(name, ""))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }
}
