package org.rdfgit.internal.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.internal.cli.render.CheckText;
import org.rdfgit.internal.hooks.HookInstaller;
import org.rdfgit.internal.hooks.ci.Download;
import org.rdfgit.internal.hooks.ci.WorkflowFiles;
import org.rdfgit.internal.hooks.push.PushCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit hooks}. */
@Command(
    name = "hooks",
    description = "Make plain Git and CI run the checks, and Git merge and compare on the graph.",
    footer = {
      "%nExamples:",
      "  rdfgit hooks install",
      "  rdfgit hooks ci github --url URL --sha256 SUM"
    })
public final class HooksCommand implements Subcommand {
  @Parameters(
      arity = "1..2",
      paramLabel = "ACTION",
      description =
          "install, uninstall, ci github or ci gitlab. The hooks themselves call: run HOOK.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "With ci: where CI downloads the .tar.gz of rdfgit.")
  private @Nullable String url;

  @Option(
      names = "--sha256",
      paramLabel = "SUM",
      description = "With ci: the SHA-256 of that file.")
  private @Nullable String sha256;

  @Option(names = "--force", description = "With ci: replace the workflow that is there.")
  private boolean force;

  @Override
  public int run(Invocation call) {
    String action = String.join(" ", arguments);
    if (action.matches("ci git(hub|lab)")) {
      return writeWorkflow(call, action.endsWith("hub"));
    }
    call.require(
        action.matches("(un)?install|run pre-(commit|merge-commit|push|receive)"),
        "hooks takes install, uninstall, ci github or ci gitlab");
    call.require(
        url == null && sha256 == null && !force, "--url, --sha256 and --force go with ci alone");
    Path folder = call.file("").toAbsolutePath();
    Map<String, String> variables = call.environment().variables();
    return switch (action) {
      case "install" -> {
        String program = call.environment().variable("RDFGIT_PROGRAM").orElse("rdfgit");
        HookInstaller.install(folder, variables, program, call.console())
            .forEach(hook -> call.console().confirm("Installed " + hook));
        yield ExitCode.DONE;
      }
      case "uninstall" -> {
        HookInstaller.uninstall(folder, variables)
            .forEach(hook -> call.console().confirm("Removed " + hook));
        yield ExitCode.DONE;
      }
      case "run pre-push" ->
          refuse(call, PushCheck.sending(folder, variables, call.console(), call.text("-")));
      case "run pre-receive" ->
          refuse(call, PushCheck.receiving(folder, variables, call.console(), call.text("-")));
      default -> checkStaged(call);
    };
  }

  private int writeWorkflow(Invocation call, boolean github) {
    call.require(url != null && sha256 != null, "hooks ci needs --url and --sha256");
    Download download = new Download(Objects.requireNonNull(url), Objects.requireNonNull(sha256));
    WorkflowFiles files = new WorkflowFiles(call.repository().workTree().root(), force);
    String path = github ? files.github(download) : files.gitlab(download, call.console());
    call.console().confirm("Wrote " + call.shownPath(path));
    return ExitCode.DONE;
  }

  private static int checkStaged(Invocation call) {
    CheckReport report = call.repository().check(new CheckOptions().staged(true));
    if (report.passed()) {
      return ExitCode.DONE;
    }
    new CheckText(call.console(), report).print(CheckText.Format.TEXT);
    return ExitCode.NO;
  }

  private static int refuse(Invocation call, List<PushCheck.Refusal> refusals) {
    for (PushCheck.Refusal refusal : refusals) {
      call.console().line(refusal.reason() + ':');
      new CheckText(call.console(), refusal.report()).print(CheckText.Format.TEXT);
    }
    return refusals.isEmpty() ? ExitCode.DONE : ExitCode.NO;
  }
}
