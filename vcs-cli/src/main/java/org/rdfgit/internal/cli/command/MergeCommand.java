package org.rdfgit.internal.cli.command;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rdfgit.MergeOptions;
import org.rdfgit.RdfGit;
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
      description = "What to merge; by default what the branch follows. - is the previous branch.")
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
    call.require(revision != null || followsUpstream(call.repository()), "name what to merge");
    MergeOptions options = fastForward.fill(call, conflicts.options());
    details.fill(options.details());
    return conflicts.report(
        call,
        conflicts
            .repository(call)
            .merges()
            .merge(
                SwitchActions.target(call, Objects.requireNonNullElse(revision, "@{upstream}")),
                options));
  }

  private static boolean followsUpstream(RdfGit repository) {
    return repository.refs().currentBranch().flatMap(repository.refs()::upstream).isPresent()
        && repository.config("merge.defaultToUpstream").filter("false"::equalsIgnoreCase).isEmpty();
  }
}
