package org.rdfgit.internal.cli.command;

import java.util.List;
import org.rdfgit.CommitDetails;
import org.rdfgit.RdfGit;
import org.rdfgit.RenameOptions;
import org.rdfgit.Renaming;
import org.rdfgit.internal.cli.render.CommitText;
import org.rdfgit.internal.cli.render.RenameText;
import org.rdfgit.internal.cli.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit rename}. */
@Command(
    name = "rename",
    description = {
      "Rename a term or a namespace in every source.",
      "It edits the files in place, and stages those that had no unstaged edits. With a message, it commits."
    },
    footer = {
      "%nExamples:",
      "  rdfgit rename zoo:Lion zoo:AfricanLion --deprecate",
      "  rdfgit rename zoo: https://example.org/fauna/ -m 'Move the namespace'"
    })
public final class RenameCommand implements Subcommand {
  @Option(
      names = "--deprecate",
      description = "Leave each old term behind as obsolete, with a pointer to the new one.")
  private boolean deprecate;

  @Option(names = "--term", description = "Rename this one IRI, even if it ends in /, # or _.")
  private boolean term;

  @Option(
      names = "--namespace",
      description = "Rename every IRI that starts with OLD, however it ends.")
  private boolean namespace;

  @Option(
      names = {"-n", "--dry-run"},
      description = "Say what would be edited, and change nothing.")
  private boolean dryRun;

  @Mixin
  @SuppressWarnings("UnusedVariable")
  private VerifyOption verify = new VerifyOption();

  @Mixin private DetailOptions details = new DetailOptions();

  @Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "A prefixed name, an IRI, an OBO id or a label; or a prefix or a namespace.")
  private String from = "";

  @Parameters(index = "1", paramLabel = "NEW", description = "Its new name, which is no label.")
  private String to = "";

  @Override
  public int run(Invocation call) {
    RenameOptions options = new RenameOptions().deprecate(deprecate).dryRun(dryRun);
    call.exclusive("--term", "--namespace");
    if (term || namespace) {
      options.scope(term ? RenameOptions.Scope.TERM : RenameOptions.Scope.NAMESPACE);
    }
    CommitDetails given = details.fill(new CommitDetails());
    if (given.message().isPresent()) {
      options.commit(given);
    } else {
      call.require(
          given.author().isEmpty() && given.date().isEmpty() && given.source().isEmpty(),
          "--author, --date and --source describe a commit, and so need --message");
    }
    RdfGit repository =
        given.message().isPresent() && !dryRun
            ? call.repositoryForCommits(given.author().isPresent())
            : call.repository();
    Renaming renaming = repository.workTree().rename(from, to, options);
    RenameText text = new RenameText(renaming, call::shownPath);
    text.lines(dryRun)
        .forEach(
            dryRun
                ? line -> call.console().line(Console.escapeControls(line))
                : call.console()::confirm);
    renaming
        .commit()
        .ifPresent(commit -> CommitText.confirm(call.console(), repository, List.of(commit)));
    return ExitCode.DONE;
  }
}
