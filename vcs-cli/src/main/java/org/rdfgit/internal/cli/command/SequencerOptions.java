package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code revert} and {@code cherry-pick} share. */
final class SequencerOptions {
  @Mixin private ConflictOptions conflicts = new ConflictOptions();

  @Option(
      names = "--about",
      paramLabel = "TERM",
      description = "Only the changes to this resource, named by a term or its label.")
  private @Nullable String about;

  @Option(
      names = {"-m", "--mainline"},
      paramLabel = "N",
      description = "For a merge commit, the parent to compare with; 1 by default.")
  private int mainline = 1;

  @Option(
      names = "--message",
      paramLabel = "MSG",
      description = "The message, in place of the usual one.")
  private @Nullable String message;

  @Option(names = "--continue", description = "Commit what is settled, and go on.")
  private boolean proceed;

  @Option(names = "--skip", description = "Leave out the commit that has conflicts, and go on.")
  private boolean skip;

  @Option(names = "--abort", description = "Go back to before the first commit.")
  private boolean abort;

  @Parameters(paramLabel = "REV", description = "Commits, or ranges A..B along first parents.")
  private List<String> revisions = new ArrayList<>();

  int run(Invocation call, boolean reverting) {
    call.alone("--continue", "--skip", "--abort");
    if (abort) {
      call.repository().merges().abort();
      return ExitCode.DONE;
    }
    call.require(proceed || skip || !revisions.isEmpty(), "name a commit");
    Merges merges = conflicts.repository(call).merges();
    if (proceed || skip) {
      return conflicts.report(call, skip ? merges.skip() : merges.proceed());
    }
    MergeOptions options = conflicts.options().mainline(mainline);
    Optional.ofNullable(about).ifPresent(options::about);
    Optional.ofNullable(message).ifPresent(options.details()::message);
    MergeResult result =
        reverting ? merges.revert(revisions, options) : merges.cherryPick(revisions, options);
    if (result.outcome() == MergeResult.Outcome.UP_TO_DATE) {
      throw UserErrors.refused(
          "nothing to commit: this would change nothing"
              + (about == null ? "" : " about " + about));
    }
    return conflicts.report(call, result);
  }
}
