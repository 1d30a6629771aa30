package org.rdfgit.internal.cli.terminal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.frontend.UserErrors;

/** The user's pager and editor, named by the variables that Git reads. */
public final class ExternalPrograms {
  private ExternalPrograms() {}

  static Optional<Process> pager(Environment environment, Optional<String> configured) {
    Optional<String> chosen =
        environment
            .variable("GIT_PAGER")
            .or(() -> configured)
            .or(() -> environment.variable("PAGER"));
    if (chosen.filter(String::isEmpty).isPresent()) {
      return Optional.empty();
    }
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

  /** Lets the user edit a file, in the editor that Git would choose. */
  public static void edit(Environment environment, Optional<String> configured, Path file) {
    String editor =
        environment
            .variable("GIT_EDITOR")
            .or(() -> configured)
            .or(() -> environment.variable("VISUAL", "EDITOR"))
            .orElse("vi");
    // The file is an argument of the shell, never part of its command.
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", editor + " \"$1\"", editor, file.toString()).inheritIO();
    builder.environment().putAll(environment.variables());
    if (Uncheck.get(builder::start).onExit().join().exitValue() != 0) {
      throw UserErrors.badInput("the editor '" + editor + "' failed", "Give the message with -m.");
    }
  }
}
