package org.rdfgit.internal.cli.command;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code rdfgit help}. */
@Command(
    name = "help",
    description = "Show the help of a command.",
    footer = {"%nExample:", "  rdfgit help diff"})
public final class HelpCommand implements Subcommand {
  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "COMMAND",
      description = "The command; without one, all are listed.")
  private @Nullable String name;

  @Override
  public int run(Invocation call) {
    CommandLine root = requireNonNull(spec).root().commandLine();
    CommandLine command = name == null ? root : root.getSubcommands().get(name);
    if (command == null) {
      throw UserErrors.badInput("unknown command '" + name + "'", "See 'rdfgit --help'.");
    }
    call.console().text(command.getUsageMessage(CommandLine.Help.Ansi.OFF));
    return ExitCode.DONE;
  }
}
