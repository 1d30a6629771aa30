package org.rdfgit.internal.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.cli.render.CheckText;
import org.rdfgit.internal.hooks.HookInstaller;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code rdfgit hooks}. */
@Command(
    name = "hooks",
    description = "Make plain Git run the checks, and merge and compare on the graph.",
    footer = {"%nExample:", "  rdfgit hooks install"})
public final class HooksCommand implements Subcommand {
  @Parameters(
      arity = "1..2",
      paramLabel = "ACTION",
      description = "install or uninstall. The hooks themselves call: run HOOK.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    String action = String.join(" ", arguments);
    if (action.matches("run pre-(commit|merge-commit|push|receive)")) {
      return runHook(call, arguments.get(1));
    }
    call.require(action.matches("(un)?install"), "hooks takes install or uninstall");
    Path folder = call.file("").toAbsolutePath();
    if (action.equals("install")) {
      HookInstaller.install(folder, call.environment().variable("RDFGIT_PROGRAM").orElse("rdfgit"))
          .forEach(hook -> call.console().confirm("Installed " + hook));
    } else {
      HookInstaller.uninstall(folder).forEach(hook -> call.console().confirm("Removed " + hook));
    }
    return ExitCode.DONE;
  }

  private static int runHook(Invocation call, String name) {

    List<CheckOptions> checks =
        name.endsWith("commit")
            ? List.of(new CheckOptions().staged(true))
            // Both kinds of line have the new id second.
            : call.text("-")
                .lines()
                .map(line -> line.split(" ", -1))
                .filter(
                    fields ->
                        fields.length > 2
                            && !fields[1].matches("0+")
                            && fields[2].matches("refs/(heads|tags)/.*"))
                .map(fields -> fields[1])
                .distinct()
                .map(id -> new CheckOptions().at(id))
                .toList();
    int code = ExitCode.DONE;
    try (RdfGit repository =
        RdfGit.open(
            call.file("").toAbsolutePath(), call.environment().variables(), call.console())) {
      for (CheckOptions options : checks) {
        CheckReport report = repository.check(options);
        if (!report.passed()) {
          new CheckText(call.console(), report).print(CheckText.Format.TEXT);
          code = ExitCode.NO;
        }
      }
    }
    return code;
  }
}
