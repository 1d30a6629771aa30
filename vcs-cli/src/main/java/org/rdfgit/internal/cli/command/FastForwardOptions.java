package org.rdfgit.internal.cli.command;

import org.rdfgit.MergeOptions;
import picocli.CommandLine.Option;

/** The options that {@code merge} and {@code pull} share. */
final class FastForwardOptions {
  @Option(
      names = "--ff",
      description = "Only move a branch that is behind, whatever merge.ff says.")
  private boolean allow;

  @Option(names = "--no-ff", description = "Make a merge commit even if the branch is only behind.")
  private boolean never;

  @Option(names = "--ff-only", description = "Refuse unless the branch is only behind.")
  private boolean only;

  @Option(names = "--no-commit", description = "Stop before the commit, even without a conflict.")
  private boolean noCommit;

  @Option(
      names = "--allow-unrelated-histories",
      description = "Merge histories that share no commit.")
  private boolean allowUnrelated;

  MergeOptions fill(Invocation call, MergeOptions options) {
    call.exclusive("--ff", "--no-ff", "--ff-only");
    call.exclusive("--no-commit", "--ff-only");
    if (allow || never || only) {
      options.fastForward(
          never
              ? MergeOptions.FastForward.NEVER
              : only ? MergeOptions.FastForward.ONLY : MergeOptions.FastForward.ALLOW);
    }
    return options.noCommit(noCommit).allowUnrelated(allowUnrelated);
  }
}
