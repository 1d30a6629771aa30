package org.rdfgit.internal.cli.command;

import org.jspecify.annotations.Nullable;
import org.rdfgit.MergeOptions;
import org.rdfgit.Merges;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit pull}. */
@Command(
    name = "pull",
    description = "Fetch, then merge as merge does, or rebase.",
    footer = {"%nExample:", "  rdfgit pull origin main"})
public final class PullCommand implements Subcommand {
  @Mixin private FastForwardOptions fastForward = new FastForwardOptions();
  @Mixin private ConflictOptions conflicts = new ConflictOptions();

  @Option(
      names = {"-r", "--rebase"},
      description = "Replay the local commits on the fetched ones, as pull.rebase does.")
  private boolean rebase;

  @Option(names = "--no-rebase", description = "Merge, whatever pull.rebase says.")
  private boolean noRebase;

  @Option(names = "--continue", description = "Commit what is settled, and go on.")
  private boolean proceed;

  @Option(names = "--skip", description = "Leave out the commit that has conflicts, and go on.")
  private boolean skip;

  @Option(names = "--abort", description = "Go back to before the merge or the rebase.")
  private boolean abort;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "REMOTE",
      description = "A name or a URL; by default the current branch's, or origin.")
  private @Nullable String remote;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "BRANCH",
      description = "By default the one that the current branch follows.")
  private @Nullable String branch;

  @Override
  public int run(Invocation call) {
    call.alone("--continue", "--skip", "--abort");
    call.exclusive("--rebase", "--no-rebase");
    if (abort) {
      call.repository().merges().abort();
      return ExitCode.DONE;
    }
    if (proceed || skip) {
      Merges merges = conflicts.repository(call).merges();
      return conflicts.report(call, skip ? merges.skip() : merges.proceed());
    }
    MergeOptions options = fastForward.fill(call, conflicts.options());
    if (rebase || noRebase) {
      options.rebase(rebase);
    }
    return conflicts.report(
        call,
        conflicts
            .repository(call)
            .remotes(call.environment().variables())
            .pull(call.remote(remote), branch, options));
  }
}
