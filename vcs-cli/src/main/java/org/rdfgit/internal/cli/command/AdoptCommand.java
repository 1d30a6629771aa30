package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.rdfgit.AdoptOptions;
import org.rdfgit.Adoption;
import org.rdfgit.internal.cli.render.AdoptionText;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.cli.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit adopt}. */
@Command(
    name = "adopt",
    description = {
      "Find the files that people edit, and make them the dataset, now and in the past.",
      "Other RDF files, such as release copies, are left out. It stages .rdfgit/config, and makes no commit."
    },
    footer = {"%nExample:", "  rdfgit adopt --dry-run"})
public final class AdoptCommand implements Subcommand {
  @Option(
      names = {"-n", "--dry-run"},
      description = "Say what would be taken, and change nothing.")
  private boolean dryRun;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private ListFormat format = ListFormat.TEXT;

  @Option(names = "--exclude", paramLabel = "PATH", description = "Leave this file or folder out.")
  private List<String> excludes = new ArrayList<>();

  @Parameters(paramLabel = "PATH", description = "Add these files to the sources, and guess none.")
  private List<String> paths = new ArrayList<>();

  @Override
  public int run(Invocation call) {

    AdoptOptions options =
        new AdoptOptions()
            .paths(paths.stream().map(call::treePath).toList())
            .excludes(excludes.stream().map(call::treePath).toList())
            .dryRun(dryRun);
    Adoption adoption = call.repository().workTree().adopt(options);
    if (format == ListFormat.JSON) {
      Json.print(call.console(), json -> Json.adoption(json, adoption));
    } else {
      new AdoptionText(adoption, call::shownPath)
          .lines(dryRun)
          .forEach(
              dryRun
                  ? line -> call.console().line(Console.escapeControls(line))
                  : call.console()::confirm);
    }
    return ExitCode.DONE;
  }
}
