package org.rdfgit.internal.cli.command;

import picocli.CommandLine.Option;

/** The option of every command that makes a commit or a release. {@link Invocation} applies it. */
final class VerifyOption {
  static final String NAME = "--no-verify";

  @Option(names = NAME, description = "Skip the checks, and Git's hooks that could refuse.")
  @SuppressWarnings("UnusedVariable")
  private boolean skip;
}
