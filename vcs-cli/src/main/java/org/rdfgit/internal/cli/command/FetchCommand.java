package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Remotes;
import org.rdfgit.internal.cli.render.UpdateText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit fetch}. */
@Command(
    name = "fetch",
    description = "Get the branches and tags of a remote.",
    footer = {"%nExample:", "  rdfgit fetch origin"})
public final class FetchCommand implements Subcommand {
  @Option(names = "--all", description = "Fetch every remote.")
  private boolean all;

  @Option(
      names = {"-p", "--prune"},
      description = "Drop the branches that the remote no longer has.")
  private boolean prune;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "REMOTE",
      description = "A name or a URL; by default the current branch's, or origin.")
  private @Nullable String remote;

  @Parameters(index = "1..*", paramLabel = "REFSPEC", description = "Only these.")
  private List<String> refspecs = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.require(!all || remote == null, "--all takes no remote");
    Remotes remotes = call.remotes();
    List<Remotes.Update> updates =
        all || (remote == null && isSet(call, "fetch.all"))
            ? remotes.list().stream()
                .filter(
                    each ->
                        !isSet(call, "remote." + each.name() + ".skipFetchAll")
                            && !isSet(call, "remote." + each.name() + ".skipDefaultUpdate"))
                .flatMap(each -> remotes.fetch(each.name(), refspecs, prune).stream())
                .toList()
            : remotes.fetch(call.remote(remote), refspecs, prune);
    UpdateText.print(call.console(), updates);
    return updates.stream().anyMatch(Remotes.Update::isRefused) ? ExitCode.NO : ExitCode.DONE;
  }

  private static boolean isSet(Invocation call, String key) {
    return call.repository()
        .config(key)
        .filter(value -> value.matches("(?i)true|yes|on|[1-9][0-9]*"))
        .isPresent();
  }
}
