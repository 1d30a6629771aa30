package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.cli.render.DiffText;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code rdfgit diff-driver}. */
@Command(
    name = "diff-driver",
    description = "Compare two versions of a file for plain 'git diff'.",
    footer = {"%nExample:", "  git config diff.rdfgit.command 'rdfgit diff-driver --'"})
public final class DiffDriverCommand implements Subcommand {
  @Parameters(
      arity = "1..9",
      paramLabel = "ARG",
      description = "What Git passes to an external diff.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.require(Set.of(1, 7, 9).contains(arguments.size()), "Git passes 1, 7 or 9 arguments");
    Console console = call.console();
    String path = arguments.get(arguments.size() == 9 ? 7 : 0);
    console.line(console.paint(Style.STRONG, "diff --rdfgit a/" + arguments.get(0) + " b/" + path));
    try {
      if (arguments.size() == 1) {
        console.line("The file has conflicts; 'rdfgit status' lists them.");
      } else if (!call.repository()
          .compareFiles(
              path,
              call.file(arguments.get(1)),
              call.file(arguments.get(4)),
              diff -> print(console, diff))) {
        console.line("The graph is unchanged.");
      }
    } catch (RdfGitException e) {
      if (e.kind() != RdfGitException.Kind.BAD_INPUT || e.place().isEmpty()) {
        throw e;
      }
      // Any other exit code would make Git drop the rest of its diff.
      console.line(
          Console.escapeControls(UserErrors.describe(e))
              + "; 'git diff --no-ext-diff' shows the text.");
    }
    return ExitCode.DONE;
  }

  private static boolean print(Console console, Diff diff) {
    new DiffText(console, diff).print();
    return !diff.counts().equals(Counts.NONE);
  }
}
