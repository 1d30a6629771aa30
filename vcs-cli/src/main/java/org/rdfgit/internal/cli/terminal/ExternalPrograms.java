package org.rdfgit.internal.cli.terminal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.frontend.UserErrors;

/** The user's pager and editor, named by the variables that Git reads. */
public final class ExternalPrograms {
  /** The editors that go to a line for {@code +LINE}. Others would take that for a file. */
  private static final Pattern TAKES_LINE =
      Pattern.compile(
          "(\\S*/)?(vi|[gmn]?vim|nano|pico|emacs|emacsclient|micro|joe|kak|gedit)( .*)?");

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
    edit(environment, configured, file, 0, "Give the message with -m.");
  }

  /**
   * Likewise, at a line if that is not 0 and the editor is known to take one.
   *
   * @param hint what else to do if the editor fails
   */
  public static void edit(
      Environment environment, Optional<String> configured, Path file, long line, String hint) {
    String editor =
        environment
            .variable("GIT_EDITOR")
            .or(() -> configured)
            .or(() -> environment.variable("VISUAL", "EDITOR"))
            .orElse("vi");
    String start = line > 0 && TAKES_LINE.matcher(editor).matches() ? " +" + line : "";
    // The file is an argument of the shell, never part of its command.
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", editor + start + " \"$1\"", editor, file.toString())
            .inheritIO();
    builder.environment().putAll(environment.variables());
    if (Uncheck.get(builder::start).onExit().join().exitValue() != 0) {
      throw UserErrors.badInput("the editor '" + editor + "' failed", hint);
    }
  }
}
