package org.rdfgit.internal.cli.command;

import org.rdfgit.internal.cli.render.Phrases;
import picocli.CommandLine.Command;

/** {@code rdfgit fsck}. */
@Command(
    name = "fsck",
    description = {
      "Check the archive's checksums, and compare it with Git.",
      "'git fsck' checks Git's own objects."
    },
    footer = {"%nExample:", "  rdfgit fsck || rdfgit reindex"})
public final class FsckCommand implements Subcommand {
  @Override
  public int run(Invocation call) {
    call.console()
        .confirm(
            "The archive is whole, and agrees with Git on the "
                + Phrases.plural(call.repository().verify(), "commit")
                + " that it holds");
    return ExitCode.DONE;
  }
}
