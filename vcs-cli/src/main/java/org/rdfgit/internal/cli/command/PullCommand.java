package org.rdfgit.internal.cli.command;

import org.jspecify.annotations.Nullable;
import org.rdfgit.MergeOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rdfgit pull}. */
@Command(
    name = "pull",
    description = "Fetch, then merge as merge does.",
    footer = {"%nExample:", "  rdfgit pull origin main"})
public final class PullCommand implements Subcommand {
  @Mixin private FastForwardOptions fastForward = new FastForwardOptions();
  @Mixin private ConflictOptions conflicts = new ConflictOptions();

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
    MergeOptions options = fastForward.fill(call, conflicts.options());
    return conflicts.report(
        call,
        conflicts
            .repository(call)
            .remotes(call.environment().variables())
            .pull(call.remote(remote), branch, options));
  }
}
