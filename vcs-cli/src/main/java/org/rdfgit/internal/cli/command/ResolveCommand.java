package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rdfgit.Conflict;
import org.rdfgit.ConflictDetails;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.Place;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.cli.render.MergeJson;
import org.rdfgit.internal.cli.render.MergeText;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit resolve}. */
@Command(
    name = "resolve",
    description = "Settle the conflicts that status lists.",
    footer = {
      "%nExample:",
      "  rdfgit resolve --interactive",
      "  rdfgit resolve 1 3 --ours && rdfgit resolve --theirs"
    })
public final class ResolveCommand implements Subcommand {
  @Option(names = "--ours", description = "As on the current branch.")
  private boolean ours;

  @Option(names = "--theirs", description = "As on the side that is brought in.")
  private boolean theirs;

  @Option(names = "--both", description = "Keep what either side has.")
  private boolean both;

  @Option(
      names = "--renumber",
      description = "Where both sides minted one id, give their term the next free one.")
  private boolean renumber;

  @Option(
      names = {"-i", "--interactive"},
      description = "Show each conflict with its authors, and ask.")
  private boolean interactive;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text (the default) or json, which lists the conflicts that are left, and needs no choice.")
  private ListFormat format = ListFormat.TEXT;

  @Parameters(paramLabel = "N", description = "Their numbers; without any, all that are open.")
  private List<Integer> numbers = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("--ours", "--theirs", "--both", "--renumber", "--interactive");
    boolean json = format == ListFormat.JSON;
    call.require(!interactive || !json, "--interactive and --format json cannot be used together");
    Optional<Conflict.Choice> choice = choice();
    boolean settles = choice.isPresent() || renumber;
    call.require(
        settles || interactive || json,
        "choose --ours, --theirs, --both or --renumber, or be asked with --interactive");
    Merges merges = call.repository().merges();
    MergeResult result = settles ? settle(merges, choice) : stopped(merges);
    List<Conflict> conflicts = settles ? result.conflicts() : numbered(result);
    if (json) {
      Map<Integer, ConflictDetails> details = merges.details(conflicts);
      Map<Integer, Place> places = merges.places(conflicts);
      Json.print(
          call.console(), out -> MergeJson.inDetail(out, result, conflicts, details, places));
    } else {
      MergeResult rest = interactive ? new ResolveDialog(call, result).run(conflicts) : result;
      MergeText.nextSteps(rest).forEach(call.console()::confirm);
    }
    return ExitCode.DONE;
  }

  private MergeResult settle(Merges merges, Optional<Conflict.Choice> choice) {
    Set<Integer> chosen = Set.copyOf(numbers);
    return choice.isPresent() ? merges.resolve(chosen, choice.get()) : merges.renumber(chosen);
  }

  private static MergeResult stopped(Merges merges) {
    return merges
        .current()
        .orElseThrow(() -> UserErrors.badInput("no merge, revert or cherry-pick is under way"));
  }

  private Optional<Conflict.Choice> choice() {
    if (ours || theirs) {
      return Optional.of(ours ? Conflict.Choice.OURS : Conflict.Choice.THEIRS);
    }
    return both ? Optional.of(Conflict.Choice.BOTH) : Optional.empty();
  }

  private List<Conflict> numbered(MergeResult stopped) {
    for (int number : numbers) {
      if (stopped.conflicts().stream().noneMatch(conflict -> conflict.number() == number)) {
        throw UserErrors.badInput(
            "there is no open conflict " + number, "'rdfgit status' lists them.");
      }
    }
    return stopped.conflicts().stream()
        .filter(conflict -> numbers.isEmpty() || numbers.contains(conflict.number()))
        .toList();
  }
}
