package org.rdfgit.internal.cli.command;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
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
    footer = {
      "%nExamples:",
      "  rdfgit diff v1.0 v2.0 --format summary",
      "  rdfgit diff v1.0 v2.0 -- src/zoo.ttl",
      "  rdfgit diff v1.0 --inferred",
      "  rdfgit diff --no-index old.owl new.ttl"
    })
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
      paramLabel = "REV|PATH",
      description =
          "A, A B, A..B, or A...B for B since it left A. Then, after --, the files or folders to limit it to.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    output.check(call);
    call.exclusive("--staged", "--no-index");
    boolean twoFiles =
        arguments.size() == 2
            && !staged
            && call.afterDashes().isEmpty()
            && arguments.stream().map(call::file).allMatch(Files::isRegularFile);
    if (noIndex || (twoFiles && !arguments.stream().allMatch(file -> mayBeTracked(call, file)))) {
      call.require(arguments.size() == 2, "--no-index takes two files");
      return RdfGit.compareFiles(
          call.file(arguments.get(0)),
          call.file(arguments.get(1)),
          call.console(),
          diff -> show(call, diff));
    }
    RevisionsAndPaths given = RevisionsAndPaths.of(call, arguments);
    call.require(
        given.revisions().size() <= 2, "diff takes two revisions at most; paths follow --");
    Diff diff = compare(call, given.revisions()).inFiles(given.paths());
    if (twoFiles
        && given.revisions().isEmpty()
        && diff.counts().equals(Counts.NONE)
        && !call.console().isQuiet()) {
      call.console()
          .note("hint: Neither file has changed. To compare one with the other, use --no-index.");
    }
    return show(call, diff);
  }

  /** As in Git, two files are compared with each other if one is outside any working tree. */
  private static boolean mayBeTracked(Invocation call, String file) {
    try {
      call.treePath(file);
      return true;
    } catch (RdfGitException e) {
      if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
        throw e;
      }
      return false;
    }
  }

  private Diff compare(Invocation call, List<String> revisions) {
    RdfGit repository = call.repository();
    Optional<RevisionRange> range =
        switch (revisions.size()) {
          case 0 -> Optional.empty();
          case 1 -> RevisionRange.parse(revisions.get(0));
          default -> Optional.of(new RevisionRange(revisions.get(0), revisions.get(1), false));
        };
    if (range.isEmpty()) {
      String from = revisions.isEmpty() ? null : revisions.get(0);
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
    return (exitCode || quiet) && output.differs(diff) ? ExitCode.NO : ExitCode.DONE;
  }
}
