package org.rdfgit.internal.cli.command;

/** A command whose options picocli has filled in. */
public interface Subcommand {
  /** Runs, and returns an {@link ExitCode}. */
  int run(Invocation call);
}
