package org.rdfgit.internal.cli.command;

/** What the program's exit code says. */
public final class ExitCode {
  public static final int DONE = 0;

  /** A conflict, a failed check, differences, or nothing to commit. */
  public static final int NO = 1;

  public static final int BAD_INPUT = 2;
  public static final int REPOSITORY = 3;
  public static final int BUG = 70;

  private ExitCode() {}
}
