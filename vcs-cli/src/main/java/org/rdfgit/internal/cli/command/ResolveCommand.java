package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.rdfgit.Conflict;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.cli.render.MergeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit resolve}. */
@Command(
    name = "resolve",
    description = "Settle the conflicts that status lists.",
    footer = {"%nExample:", "  rdfgit resolve 1 3 --ours && rdfgit resolve --theirs"})
public final class ResolveCommand implements Subcommand {
  @Option(names = "--ours", description = "As on the current branch.")
  private boolean ours;

  @Option(names = "--theirs", description = "As on the side that is brought in.")
  private boolean theirs;

  @Option(names = "--both", description = "Keep what either side has.")
  private boolean both;

  @Parameters(paramLabel = "N", description = "Their numbers; without any, all that are open.")
  private List<Integer> numbers = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("--ours", "--theirs", "--both");
    call.require(ours || theirs || both, "choose --ours, --theirs or --both");
    MergeResult rest =
        call.repository()
            .merges()
            .resolve(
                Set.copyOf(numbers),
                ours
                    ? Conflict.Choice.OURS
                    : theirs ? Conflict.Choice.THEIRS : Conflict.Choice.BOTH);
    MergeText.nextSteps(rest).forEach(call.console()::confirm);
    return ExitCode.DONE;
  }
}
