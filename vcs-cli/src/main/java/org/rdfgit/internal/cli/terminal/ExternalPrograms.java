package org.rdfgit.internal.cli.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.frontend.UserErrors;
import org.rdfgit.internal.frontend.UserInput;

/** The user's pager and editor, named by the variables that Git reads. */
public final class ExternalPrograms {
  private ExternalPrograms() {}

  static Optional<Process> pager(Environment environment) {
    Optional<String> chosen = environment.variable("GIT_PAGER", "PAGER");
    ProcessBuilder builder =
        chosen.isPresent()
            ? new ProcessBuilder("sh", "-c", chosen.get())
            : new ProcessBuilder("less");
    builder.environment().putIfAbsent("LESS", "FRX");
    try {
      return Optional.of(builder.inheritIO().redirectInput(ProcessBuilder.Redirect.PIPE).start());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static void finish(Process pager) {
    try {
      pager.getOutputStream().close();
    } catch (IOException e) {
      // The user has left the pager already.
    }
    pager.onExit().join();
  }

  /** Lets the user write a message, and returns it without its comment lines. */
  public static String edit(Environment environment, Path file, String draft) {
    String editor = environment.variable("GIT_EDITOR", "VISUAL", "EDITOR").orElse("vi");
    return Uncheck.get(
        () -> {
          Files.writeString(
              file, draft + "\n# Write the message above. An empty one stops the commit.\n");
          // The file is an argument of the shell, never part of its command.
          Process process =
              new ProcessBuilder("sh", "-c", editor + " \"$1\"", editor, file.toString())
                  .inheritIO()
                  .start();
          if (process.onExit().join().exitValue() != 0) {
            throw UserErrors.badInput(
                "the editor '" + editor + "' failed", "Give the message with -m.");
          }
          return UserInput.text(file, file.toString())
              .lines()
              .filter(line -> !line.startsWith("#"))
              .collect(Collectors.joining("\n"));
        });
  }
}
