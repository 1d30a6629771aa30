package org.rdfgit.internal.cli.command;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rdfgit.MergeOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit merge}. */
@Command(
    name = "merge",
    description = "Merge a branch or commit into the current branch, statement by statement.",
    footer = {
      "%nExamples:",
      "  rdfgit merge oolong",
      "  rdfgit resolve --theirs && rdfgit merge --continue"
    })
public final class MergeCommand implements Subcommand {
  @Mixin private DetailOptions details = new DetailOptions();
  @Mixin private FastForwardOptions fastForward = new FastForwardOptions();
  @Mixin private ConflictOptions conflicts = new ConflictOptions();

  @Option(names = "--continue", description = "Commit a merge whose conflicts are settled.")
  private boolean proceed;

  @Option(names = "--abort", description = "Go back to before the merge.")
  private boolean abort;

  @Parameters(
      arity = "0..1",
      paramLabel = "REV",
      description = "What to merge; - is the previous branch.")
  private @Nullable String revision;

  @Override
  public int run(Invocation call) {
    call.alone("--continue", "--abort");
    if (abort) {
      call.repository().merges().abort();
      return ExitCode.DONE;
    }
    if (proceed) {
      return conflicts.report(call, conflicts.repository(call).merges().proceed());
    }
    call.require(revision != null, "name what to merge");
    MergeOptions options = fastForward.fill(call, conflicts.options());
    details.fill(options.details());
    return conflicts.report(
        call,
        conflicts
            .repository(call)
            .merges()
            .merge(SwitchActions.target(call, requireNonNull(revision)), options));
  }
}
