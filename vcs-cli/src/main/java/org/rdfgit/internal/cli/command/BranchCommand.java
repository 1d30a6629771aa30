package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rdfgit.Refs;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.cli.render.Phrases;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit branch}. */
@Command(
    name = "branch",
    description = "List, make, rename or delete branches.",
    footer = {"%nExample:", "  rdfgit branch oolong v1.0"})
public final class BranchCommand implements Subcommand {
  @Option(
      names = {"-d", "--delete"},
      description = "Delete branches that HEAD has merged.")
  private boolean delete;

  @Option(names = "-D", description = "Delete branches, merged or not.")
  private boolean deleteUnmerged;

  @Option(
      names = {"-m", "--move"},
      description = "Rename a branch, by default the current one.")
  private boolean move;

  @Option(
      names = {"-f", "--force"},
      description = "Move a branch that exists; with -d, as -D.")
  private boolean force;

  @Option(
      names = {"-a", "--all"},
      description = "List the branches of remotes too.")
  private boolean all;

  @Option(
      names = {"-r", "--remotes"},
      description = "List the branches of remotes alone.")
  private boolean remotes;

  @Option(
      names = {"-v", "--verbose"},
      description = "List each with its last commit.")
  private boolean verbose;

  @Option(names = "--show-current", description = "Print the name of the current branch.")
  private boolean showCurrent;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private ListFormat format = ListFormat.TEXT;

  @Parameters(
      paramLabel = "NAME",
      description = "A new branch and where it starts, or the branches to act on.")
  private List<String> names = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("--delete", "-D", "--move", "--all", "--remotes", "--show-current");
    Refs refs = call.repository().refs();
    if (delete || deleteUnmerged) {
      call.require(!names.isEmpty(), "name a branch to delete");
      for (String name : names) {
        Refs.Named gone = refs.deleteBranch(name, deleteUnmerged || force);
        call.console()
            .confirm("Deleted branch " + name + " (was " + Phrases.shortId(gone.commit()) + ").");
      }
    } else if (move) {
      call.require(
          names.size() == 2 || (names.size() == 1 && refs.currentBranch().isPresent()),
          "-m takes [OLD] NEW");
      refs.renameBranch(
          names.size() == 2 ? names.get(0) : refs.currentBranch().orElseThrow(),
          names.get(names.size() - 1));
    } else if (!names.isEmpty()) {
      call.require(
          names.size() <= 2 && !all && !remotes && !showCurrent, "a new branch takes NAME [START]");
      refs.createBranch(names.get(0), names.size() == 2 ? names.get(1) : "HEAD", force);
    } else if (showCurrent) {
      refs.currentBranch().map(Console::escapeControls).ifPresent(call.console()::line);
    } else {
      list(call, refs);
    }
    return ExitCode.DONE;
  }

  private void list(Invocation call, Refs refs) {
    List<Refs.Named> branches = new ArrayList<>(remotes ? List.of() : refs.branches());
    for (Refs.Named remote : all || remotes ? refs.remoteBranches() : List.<Refs.Named>of()) {
      branches.add(new Refs.Named((all ? "remotes/" : "") + remote.name(), remote.commit(), null));
    }
    Console console = call.console();
    Optional<String> current = refs.currentBranch();
    if (format == ListFormat.JSON) {
      Json.printArray(
          console,
          branches.stream(),
          (json, branch) ->
              Json.branch(json, branch, refs.currentBranch().equals(Optional.of(branch.name()))));
      return;
    }
    if (current.isEmpty() && !remotes) {
      String head = call.repository().resolve("HEAD").id();
      current = Optional.of("(HEAD detached at " + Phrases.shortId(head) + ")");
      branches.add(0, new Refs.Named(current.get(), head, null));
    }
    int width = branches.stream().mapToInt(branch -> branch.name().length()).max().orElse(0);
    for (Refs.Named branch : branches) {
      boolean isCurrent = current.equals(Optional.of(branch.name()));
      String last =
          verbose
              ? " ".repeat(width - branch.name().length() + 1)
                  + Phrases.commit(call.repository().resolve(branch.commit()))
              : "";
      console.line(
          (isCurrent ? "* " : "  ")
              + console.paint(isCurrent ? Style.ADDED : Style.PLAIN, branch.name())
              + Console.escapeControls(last));
    }
  }
}
