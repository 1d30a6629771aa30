package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rdfgit.PushOptions;
import org.rdfgit.Remotes;
import org.rdfgit.internal.cli.render.UpdateText;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit push}. */
@Command(
    name = "push",
    description = "Send branches and tags to a remote.",
    footer = {"%nExample:", "  rdfgit push -u origin oolong"})
public final class PushCommand implements Subcommand {
  @Mixin
  @SuppressWarnings("UnusedVariable")
  private VerifyOption verify = new VerifyOption();

  @Option(
      names = {"-u", "--set-upstream"},
      description = "Make the branch follow the one that it goes to.")
  private boolean setUpstream;

  @Option(names = "--tags", description = "Push every tag.")
  private boolean tags;

  @Option(names = "--all", description = "Push every branch.")
  private boolean all;

  @Option(
      names = {"-d", "--delete"},
      description = "Delete the named refs there.")
  private boolean delete;

  @Option(
      names = {"-f", "--force"},
      description = "Overwrite commits that only the remote has.")
  private boolean force;

  @Option(
      names = "--force-with-lease",
      description = "Likewise, unless it has moved since the last fetch.")
  private boolean withLease;

  @Option(
      names = {"-n", "--dry-run"},
      description = "Only say what would happen.")
  private boolean dryRun;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "REMOTE",
      description = "A name or a URL; by default the current branch's, or origin.")
  private @Nullable String remote;

  @Parameters(
      index = "1..*",
      paramLabel = "REFSPEC",
      description = "NAME or SOURCE:TARGET; by default the current branch.")
  private List<String> refspecs = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("--force", "--force-with-lease");
    call.require(
        !delete || (!refspecs.isEmpty() && !tags && !all), "--delete takes a remote and names");
    PushOptions options =
        new PushOptions().setUpstream(setUpstream).force(force).withLease(withLease).dryRun(dryRun);
    refspecs.forEach(refspec -> options.refspec(delete ? ':' + refspec : refspec));
    if (all) {
      call.repository().refs().branches().stream()
          .map(branch -> "refs/heads/" + branch.name())
          .forEach(ref -> options.refspec(ref + ':' + ref));
    }
    if (tags) {
      options.refspec("refs/tags/*:refs/tags/*");
    }
    List<Remotes.Update> updates = call.remotes().push(call.remote(remote), options);
    UpdateText.print(call.console(), updates);
    if (updates.stream().anyMatch(Remotes.Update::isRefused)) {
      boolean behind =
          updates.stream().anyMatch(update -> update.outcome() == Remotes.Outcome.BEHIND);
      throw UserErrors.refused(
          "the remote did not take every ref",
          behind
              ? "Merge its commits with 'rdfgit pull', then push again."
              : "Mend what the reason above names, or push under another name: rdfgit push REMOTE NAME:OTHER");
    }
    if (updates.stream().allMatch(update -> update.outcome() == Remotes.Outcome.UP_TO_DATE)) {
      call.console().confirm("Everything is up to date.");
    }
    return ExitCode.DONE;
  }
}
