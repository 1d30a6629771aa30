package org.rdfgit.internal.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.cli.command.ParsedCommand;
import org.rdfgit.internal.cli.command.Subcommand;
import org.rdfgit.internal.cli.command.UsageException;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Parses command lines with picocli, and explains their faults. */
final class Parsers {
  /** In the order of the help. Each is named after its class. */
  private static final List<String> COMMANDS =
      List.of(
          "init",
          "adopt",
          "add",
          "status",
          "commit",
          "import",
          "update",
          "rename",
          "log",
          "show",
          "diff",
          "export",
          "find",
          "query",
          "blame",
          "bisect",
          "stats",
          "prov",
          "branch",
          "switch",
          "checkout",
          "tag",
          "reset",
          "restore",
          "merge",
          "resolve",
          "revert",
          "cherry-pick",
          "merge-file",
          "diff-driver",
          "clone",
          "fetch",
          "pull",
          "push",
          "remote",
          "check",
          "hooks",
          "gc",
          "fsck",
          "reindex",
          "serve",
          "help");

  private Parsers() {}

  /** Returns a parser for some arguments. Describing a command is slow, so it knows only theirs. */
  static CommandLine of(RootCommand root, String... args) {
    int index = RootCommand.commandIndex(args);
    boolean known =
        index < args.length && COMMANDS.contains(args[index]) && !args[index].equals("help");
    CommandLine parser = new CommandLine(root);
    (known ? List.of(args[index]) : COMMANDS).forEach(name -> parser.addSubcommand(command(name)));
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setAllowOptionsAsOptionParameters(true)
        .setAllowSubcommandsAsOptionParameters(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28);
  }

  /** Parses any command line, and fills in the options of the root and of its command. */
  static ParsedCommand parse(RootCommand root, String... args) {
    try {
      CommandLine.ParseResult all = of(root, args).parseArgs(args);
      CommandLine.ParseResult last = all.hasSubcommand() ? all.subcommand() : all;
      CommandSpec spec = last.commandSpec();
      return new ParsedCommand(
          nameOf(spec),
          spec.userObject() instanceof Subcommand command ? command : null,
          List.of(args),
          last.matchedOptions().stream()
              .flatMap(option -> Stream.of(option.names()))
              .collect(Collectors.toSet()),
          last.matchedOptions().stream()
              .filter(option -> !option.inherited())
              .map(OptionSpec::longestName)
              .collect(Collectors.toSet()),
          !last.matchedPositionals().isEmpty(),
          () -> spec.commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
    } catch (CommandLine.ParameterException e) {
      throw explain(e);
    }
  }

  private static String nameOf(CommandSpec spec) {
    return spec.parent() == null ? "" : spec.name();
  }

  private static UsageException explain(CommandLine.ParameterException error) {
    String command = nameOf(error.getCommandLine().getCommandSpec());
    if (!(error instanceof CommandLine.UnmatchedArgumentException unmatched)) {
      return new UsageException(
          command, UserErrors.describe(error).replaceFirst("^Error: ", ""), List.of());
    }
    boolean isName = unmatched.isUnknownOption() || command.isEmpty();
    String kind =
        unmatched.isUnknownOption()
            ? "unknown option"
            : command.isEmpty() ? "unknown command" : "unexpected argument";
    return new UsageException(
        command,
        kind + " '" + unmatched.getUnmatched().get(0) + "'",
        unmatched.getSuggestions().stream().limit(isName ? 1 : 0).toList());
  }

  private static Class<?> command(String name) {
    String simpleName =
        Stream.of(name.split("-"))
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining("", ".", "Command"));
    try {
      return Class.forName(Subcommand.class.getPackageName() + simpleName);
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
