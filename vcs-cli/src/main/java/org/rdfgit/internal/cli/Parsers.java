package org.rdfgit.internal.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.cli.command.Subcommand;
import picocli.CommandLine;

/** Builds the parser of the command line. */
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

  /** Returns the index of the command's name among the arguments, or their number. */
  static int commandIndex(String[] args) {
    int index = 0;
    while (index < args.length && args[index].startsWith("-")) {
      index += args[index].equals("-C") || args[index].equals("--color") ? 2 : 1;
    }
    return Math.min(index, args.length);
  }

  /** Returns a parser for some arguments. Describing a command is slow, so it knows only theirs. */
  static CommandLine of(RootCommand root, String... args) {
    int index = commandIndex(args);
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
