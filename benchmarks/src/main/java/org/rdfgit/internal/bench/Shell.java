package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Path;

/** Files and other programs. */
final class Shell {
  private Shell() {}

  static void run(Path folder, String... command) throws IOException {
    finish(
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start());
  }

  static void finish(Process process) throws IOException {
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("a program ended with " + process.exitValue());
    }
  }

  /** Returns the apparent size of a folder. */
  static long bytes(Path folder) {
    return org.apache.commons.io.FileUtils.sizeOf(folder.toFile());
  }

  static void delete(Path folder) {
    org.apache.commons.io.FileUtils.deleteQuietly(folder.toFile());
  }
}
