package org.rdfgit.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.cli.command.ExitCode;
import org.rdfgit.internal.cli.command.Invocation;
import org.rdfgit.internal.cli.command.ParsedCommand;
import org.rdfgit.internal.cli.command.Subcommand;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Environment;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that every command has. */
@Command(
    name = "rdfgit",
    description = "Git-like version control for RDF graphs.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExample:",
      "  rdfgit init && rdfgit commit -m 'First version' ontology.ttl",
      "%n'rdfgit COMMAND --help' tells more."
    })
final class RootCommand {
  @Option(
      names = "-C",
      paramLabel = "DIR",
      scope = CommandLine.ScopeType.INHERIT,
      order = 100,
      description = "Run in another folder.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = {"-q", "--quiet"},
      scope = CommandLine.ScopeType.INHERIT,
      order = 101,
      description = "Print no progress and no confirmation.")
  private boolean quiet;

  @Option(
      names = "--color",
      paramLabel = "WHEN",
      scope = CommandLine.ScopeType.INHERIT,
      order = 102,
      description = "auto (on a terminal), always or never.")
  private Console.Colour colour = Console.Colour.AUTO;

  @Option(
      names = "--no-pager",
      scope = CommandLine.ScopeType.INHERIT,
      order = 103,
      description = "Do not page long output.")
  private boolean noPager;

  @Option(
      names = "--debug",
      scope = CommandLine.ScopeType.INHERIT,
      order = 104,
      description = "Show the stack trace of an error.")
  private boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      order = 105,
      description = "Show this help.")
  private boolean help;

  @Option(
      names = "--version",
      versionHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      order = 106,
      description = "Show the version.")
  private boolean version;

  private final Environment environment;
  private @Nullable Console console;

  RootCommand(Environment environment) {
    this.environment = environment;
  }

  Console console() {
    if (console == null) {
      console = new Console(environment, colour, quiet, !noPager);
    }
    return console;
  }

  boolean isDebug() {
    return debug;
  }

  /** Returns the index of the command's name among the arguments, or their number. */
  static int commandIndex(String[] args) {
    int index = 0;
    while (index < args.length && args[index].startsWith("-")) {
      index += args[index].equals("-C") || args[index].equals("--color") ? 2 : 1;
    }
    return Math.min(index, args.length);
  }

  int run(ParsedCommand parsed) {
    Subcommand command = parsed.command();
    try (Console out = console()) {
      if (version) {
        out.line(
            "rdfgit "
                + Objects.requireNonNullElse(
                    Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        return ExitCode.DONE;
      }
      if (help || command == null) {
        out.text(parsed.usage().get());
        return help ? ExitCode.DONE : ExitCode.BAD_INPUT;
      }
      Path folder = folders.stream().reduce(environment.folder(), Path::resolve);
      try (Invocation invocation = new Invocation(environment, folder, out, parsed)) {
        return command.run(invocation);
      }
    }
  }
}
