package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.cli.render.CommitText;
import org.rdfgit.internal.cli.terminal.ExternalPrograms;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit commit}. */
@Command(
    name = "commit",
    description = "Record the staged files. RDF that does not parse is refused.",
    footer = {"%nExample:", "  rdfgit commit -m 'Add the oolong teas' teas.ttl"})
public final class CommitCommand implements Subcommand {
  @Mixin
  @SuppressWarnings("UnusedVariable")
  private VerifyOption verify = new VerifyOption();

  @Mixin private DetailOptions details = new DetailOptions();

  @Option(
      names = {"-F", "--file"},
      paramLabel = "FILE",
      description = "Read the message from a file; - is standard input.")
  private @Nullable String messageFile;

  @Option(
      names = {"-a", "--all"},
      description = "First stage every tracked file that changed.")
  private boolean all;

  @Option(names = "--amend", description = "Replace the last commit.")
  private boolean amend;

  @Option(names = "--no-edit", description = "Keep the prepared message, and open no editor.")
  private boolean noEdit;

  @Option(names = "--allow-empty", description = "Commit even if no file changed.")
  private boolean allowEmpty;

  @Parameters(paramLabel = "PATH", description = "Files to stage first.")
  private List<String> paths = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("--message", "--file");
    CommitDetails given = details.fill(new CommitDetails());
    RdfGit repository = call.repositoryForCommits(given.author().isPresent());
    WorkTree workTree = repository.workTree();
    if (messageFile != null) {
      given.message(call.text(messageFile));
    }
    CommitOptions options = new CommitOptions(given);
    // A script that relies on a prepared message is not held up by an editor.
    boolean needed =
        given.message().isEmpty()
            && !amend
            && call.environment().variable("GIT_EDITOR").isPresent()
            && repository.merges().current().isEmpty();
    if (given.message().isEmpty() && !noEdit && (call.environment().outIsTerminal() || needed)) {
      options.editor(
          file ->
              ExternalPrograms.edit(call.environment(), repository.config("core.editor"), file));
    }
    Commit commit =
        workTree.commit(
            options.paths(call.treePaths(paths)).all(all).amend(amend).allowEmpty(allowEmpty));
    CommitText.confirm(call.console(), repository, List.of(commit));
    return ExitCode.DONE;
  }
}
