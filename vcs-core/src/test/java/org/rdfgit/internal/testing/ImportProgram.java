package org.rdfgit.internal.testing;

import java.nio.file.Path;
import org.rdfgit.RdfGitException;

/** Imports a file in a process of its own, so that a test can limit the heap. */
public final class ImportProgram {
  /** The exit code for bad input. A crash gives 1. */
  public static final int BAD_INPUT = 2;

  private ImportProgram() {}

  /** Takes the name of the file. The current folder is the repository. */
  public static void main(String[] args) {
    try {
      new TestRepository(Path.of("").toAbsolutePath()).importFiles(args[0]);
    } catch (RdfGitException e) {
      if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
        throw e;
      }
      System.err.println(e.getMessage());
      System.exit(BAD_INPUT);
    }
  }
}
