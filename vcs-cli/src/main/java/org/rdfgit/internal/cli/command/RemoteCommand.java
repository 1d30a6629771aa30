package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.rdfgit.Remotes;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit remote}. */
@Command(
    name = "remote",
    description = "List, add, change or remove remotes.",
    footer = {"%nExample:", "  rdfgit remote add origin git@example.org:teas.git"})
public final class RemoteCommand implements Subcommand {
  @Option(
      names = {"-v", "--verbose"},
      description = "List each with its URL.")
  private boolean verbose;

  @Parameters(
      paramLabel = "ARG",
      description = "add NAME URL, set-url NAME URL, get-url NAME, or remove NAME.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    Remotes remotes = call.remotes();
    Console console = call.console();
    switch (arguments.isEmpty() ? "" : arguments.get(0) + ' ' + (arguments.size() - 1)) {
      case "" -> {
        for (Remotes.Remote remote : remotes.list()) {
          console.line(
              Console.escapeControls(remote.name() + (verbose ? '\t' + remote.url() : "")));
        }
      }
      case "add 2" -> remotes.add(arguments.get(1), call.location(arguments.get(2)));
      case "set-url 2" -> remotes.setUrl(arguments.get(1), call.location(arguments.get(2)));
      case "remove 1", "rm 1" -> remotes.remove(arguments.get(1));
      case "get-url 1" -> console.line(Console.escapeControls(url(remotes, arguments.get(1))));
      default ->
          call.require(
              false, "remote takes add NAME URL, set-url NAME URL, get-url NAME or remove NAME");
    }
    return ExitCode.DONE;
  }

  private static String url(Remotes remotes, String name) {
    return remotes.list().stream()
        .filter(remote -> remote.name().equals(name))
        .findFirst()
        .orElseThrow(() -> UserErrors.badInput("there is no remote named '" + name + "'"))
        .url();
  }
}
