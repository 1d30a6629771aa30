package org.rdfgit.internal.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.cli.command.ExitCode;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.OutputFailure;
import picocli.CommandLine;

/** The one place where an error becomes text and an exit code. */
final class Failure {
  private Failure() {}

  static int report(Throwable error, Console console, boolean debug) {
    int code = explain(error, console);
    if (debug && code != ExitCode.DONE) {
      StringWriter trace = new StringWriter();
      error.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().forEach(console::note);
    }
    return code;
  }

  private static int explain(Throwable error, Console console) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutputFailure output) {
        return output.isClosedPipe()
            ? ExitCode.DONE
            : show(console, ExitCode.REPOSITORY, "cannot write the output: " + output.reason());
      }
      if (cause instanceof RdfGitException known) {
        console.error(Errors.describe(known), known.hints());
        return switch (known.kind()) {
          case REFUSED -> ExitCode.NO;
          case BAD_INPUT -> ExitCode.BAD_INPUT;
          case REPOSITORY -> ExitCode.REPOSITORY;
        };
      }
    }
    if (error instanceof CommandLine.ParameterException usage) {
      return explainUsage(usage, console);
    }
    if (error instanceof java.nio.file.InvalidPathException) {
      return show(
          console,
          ExitCode.BAD_INPUT,
          Errors.describe(error),
          "File names outside ASCII need a UTF-8 locale.");
    }
    if (error instanceof UncheckedIOException io) {
      return show(
          console,
          ExitCode.REPOSITORY,
          Errors.describe(Objects.requireNonNullElse(io.getCause(), io)));
    }
    if (error instanceof StackOverflowError) {
      return show(
          console,
          ExitCode.BAD_INPUT,
          "the query or the data is nested too deeply for Java's stack",
          "Allow more, as in: RDFGIT_OPTS=-Xss256m rdfgit ...");
    }
    if (error instanceof OutOfMemoryError) {
      return show(
          console,
          ExitCode.REPOSITORY,
          "out of memory",
          "Allow more, as in: RDFGIT_OPTS=-Xmx8g rdfgit ...");
    }
    return show(
        console,
        ExitCode.BUG,
        "this is a bug in rdfgit: " + error,
        "Run it again with --debug, and report what that prints.");
  }

  private static int explainUsage(CommandLine.ParameterException error, Console console) {
    CommandLine.Model.CommandSpec command = error.getCommandLine().getCommandSpec();
    String message = Errors.describe(error).replaceFirst("^Error: ", "");
    List<String> hints = new ArrayList<>();
    if (error instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      String kind =
          unmatched.isUnknownOption()
              ? "unknown option"
              : command.parent() == null ? "unknown command" : "unexpected argument";
      message = kind + " '" + word + "'";
      if (unmatched.isUnknownOption() || command.parent() == null) {
        unmatched.getSuggestions().stream()
            .limit(1)
            .forEach(guess -> hints.add("Did you mean '" + guess + "'?"));
      }
    }
    hints.add("See '" + command.qualifiedName() + " --help'.");
    console.error(message, hints);
    return ExitCode.BAD_INPUT;
  }

  private static int show(Console console, int code, String message, String... hints) {
    console.error(message, List.of(hints));
    return code;
  }
}
