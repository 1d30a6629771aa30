package org.rdfgit.internal.cli.command;

import org.rdfgit.internal.cli.render.Phrases;
import picocli.CommandLine.Command;

/** {@code rdfgit gc}. */
@Command(
    name = "gc",
    description = {
      "Pack the archive and Git's objects, and drop what no ref reaches.",
      "It is safe beside other commands."
    },
    footer = {"%nExample:", "  rdfgit gc"})
public final class GcCommand implements Subcommand {
  @Override
  public int run(Invocation call) {
    call.console().confirm("Packed " + Phrases.plural(call.repository().gc(), "commit"));
    return ExitCode.DONE;
  }
}
