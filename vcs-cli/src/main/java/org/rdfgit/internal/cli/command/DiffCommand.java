package org.rdfgit.internal.cli.command;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.RdfGit;
import org.rdfgit.RevisionRange;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit diff}. */
@Command(
    name = "diff",
    description = {
      "Show what changed in the graph, by resource.",
      "With no revision: from the index to the working tree. With one: from it to the working tree."
    },
    footer = {"%nExamples:", "  rdfgit diff v1.0 v2.0", "  rdfgit diff --no-index old.owl new.ttl"})
public final class DiffCommand implements Subcommand {
  @Mixin private DiffOptions output = new DiffOptions();

  @Option(
      names = {"--staged", "--cached"},
      description = "To the index, from HEAD or a revision.")
  private boolean staged;

  @Option(names = "--no-index", description = "Compare two files; no repository is needed.")
  private boolean noIndex;

  @Option(
      names = "--exit-code",
      description = "Exit with 1 if there are differences. --quiet does too, and prints nothing.")
  private boolean exitCode;

  @Parameters(
      arity = "0..2",
      paramLabel = "REV",
      description = "A, A B, A..B, or A...B for B since it left A.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    output.check(call);
    call.exclusive("--staged", "--no-index");
    if (noIndex) {
      call.require(arguments.size() == 2, "--no-index takes two files");
      return RdfGit.compareFiles(
          call.file(arguments.get(0)),
          call.file(arguments.get(1)),
          call.console(),
          diff -> show(call, diff));
    }
    for (String argument : arguments) {
      if (Files.isRegularFile(call.file(argument)) && !call.isRevision(argument)) {
        throw UserErrors.badInput(
            "'" + argument + "' is a file, and diff compares whole datasets",
            "Leave it out; or, for two files, use --no-index.");
      }
    }
    return show(call, compare(call, call.repository()));
  }

  private Diff compare(Invocation call, RdfGit repository) {
    Optional<RevisionRange> range =
        switch (arguments.size()) {
          case 0 -> Optional.empty();
          case 1 -> RevisionRange.parse(arguments.get(0));
          default -> Optional.of(new RevisionRange(arguments.get(0), arguments.get(1), false));
        };
    if (range.isEmpty()) {
      String from = arguments.isEmpty() ? null : arguments.get(0);
      WorkTree workTree = repository.workTree();
      return staged
          ? workTree.diffStaged(from)
          : from == null ? workTree.diff() : workTree.diff(from);
    }
    call.require(!staged, "--staged takes one revision at most");
    String from = range.get().from();
    String to = range.get().to();
    if (!range.get().symmetric()) {
      return repository.diff(from, to);
    }
    Commit base =
        repository
            .mergeBase(from, to)
            .orElseThrow(
                () -> UserErrors.badInput(from + " and " + to + " have no commit in common"));
    return repository.diff(base.id(), to);
  }

  private int show(Invocation call, Diff whole) {
    Diff diff = output.narrow(whole);
    boolean quiet = call.console().isQuiet();
    if (!quiet) {
      output.render(call, diff, Optional.empty());
    }
    return (exitCode || quiet) && !diff.counts().equals(Counts.NONE) ? ExitCode.NO : ExitCode.DONE;
  }
}
