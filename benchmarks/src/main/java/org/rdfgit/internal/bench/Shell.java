package org.rdfgit.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** Files and other programs. */
final class Shell {
  private Shell() {}

  /** Returns a command that shows its errors, and no other output. */
  static ProcessBuilder prepare(Path folder, String... command) {
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  static void run(Path folder, String... command) throws IOException {
    finish(prepare(folder, command).start());
  }

  /** Runs a program that must succeed, and returns its standard output. */
  static String output(ProcessBuilder command) throws IOException {
    Process process = command.redirectOutput(ProcessBuilder.Redirect.PIPE).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    finish(process);
    return output;
  }

  static void finish(Process process) throws IOException {
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("a program ended with " + process.exitValue());
    }
  }

  /** Returns the apparent size of a folder. */
  static long bytes(Path folder) {
    return FileUtils.sizeOf(folder.toFile());
  }

  static void delete(Path folder) {
    FileUtils.deleteQuietly(folder.toFile());
  }
}
