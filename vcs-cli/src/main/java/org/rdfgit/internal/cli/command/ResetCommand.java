package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.cli.render.Phrases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit reset}. */
@Command(
    name = "reset",
    description = "Move the current branch, or unstage files.",
    footer = {"%nExamples:", "  rdfgit reset --soft HEAD~1", "  rdfgit reset -- teas.ttl"})
public final class ResetCommand implements Subcommand {
  @Option(names = "--soft", description = "Leave the index and the files as they are.")
  private boolean soft;

  @Option(names = "--mixed", description = "Reset the index, but not the files (the default).")
  private boolean mixed;

  @Option(names = "--hard", description = "Reset the files too; uncommitted changes are lost.")
  private boolean hard;

  @Parameters(paramLabel = "ARG", description = "[REV] [--] [PATH...]")
  private List<String> arguments = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("--soft", "--mixed", "--hard");
    RevisionAndPaths given = RevisionAndPaths.of(call, arguments, call::isRevision);
    WorkTree workTree = call.repository().workTree();
    if (!given.paths().isEmpty()) {
      call.require(!soft && !hard, "--soft and --hard take no paths");
      workTree.unstage(given.paths(), given.revision().orElse(null));
      return ExitCode.DONE;
    }
    WorkTree.ResetMode mode =
        mixed || !(soft || hard)
            ? WorkTree.ResetMode.MIXED
            : soft ? WorkTree.ResetMode.SOFT : WorkTree.ResetMode.HARD;
    workTree.reset(given.revision().orElse("HEAD"), mode);
    if (hard) {
      call.repository()
          .head()
          .ifPresent(head -> call.console().confirm("HEAD is now at " + Phrases.commit(head)));
    }
    return ExitCode.DONE;
  }
}
