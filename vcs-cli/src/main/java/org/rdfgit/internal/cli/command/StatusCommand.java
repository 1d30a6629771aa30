package org.rdfgit.internal.cli.command;

import org.rdfgit.RdfGit;
import org.rdfgit.Status;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.cli.render.StatusText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code rdfgit status}. */
@Command(
    name = "status",
    description = "Show which files changed, and by how many statements.",
    footer = {"%nExample:", "  rdfgit status --short"})
public final class StatusCommand implements Subcommand {
  @Option(
      names = {"-s", "--short"},
      description = "One line a file, as Git prints it.")
  private boolean brief;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private ListFormat format = ListFormat.TEXT;

  @Override
  public int run(Invocation call) {
    call.exclusive("--short", "--format");
    RdfGit repository = call.repository();
    Status status = repository.workTree().status();
    StatusText text = new StatusText(call.console(), status, call::shownPath);
    if (format == ListFormat.JSON) {
      Json.print(
          call.console(),
          json -> Json.status(json, repository, status, repository.merges().current()));
    } else if (brief) {
      text.printShort();
    } else {
      text.print(repository, repository.merges().current());
    }
    return ExitCode.DONE;
  }
}
