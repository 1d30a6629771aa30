package org.rdfgit.internal.cli.command;

import org.rdfgit.internal.cli.render.Phrases;
import picocli.CommandLine.Command;

/** {@code rdfgit reindex}. */
@Command(
    name = "reindex",
    description = "Build the archive again from Git, for every branch and tag.",
    footer = {"%nExample:", "  rdfgit reindex"})
public final class ReindexCommand implements Subcommand {
  @Override
  public int run(Invocation call) {
    call.console().confirm("Indexed " + Phrases.plural(call.repository().reindex(), "commit"));
    return ExitCode.DONE;
  }
}
