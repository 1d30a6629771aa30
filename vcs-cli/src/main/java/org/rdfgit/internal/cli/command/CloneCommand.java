package org.rdfgit.internal.cli.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CloneOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.cli.render.Phrases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit clone}. */
@Command(
    name = "clone",
    description = "Copy a Git repository, over file, SSH or HTTP(S).",
    footer = {"%nExample:", "  rdfgit clone git@example.org:teas.git"})
public final class CloneCommand implements Subcommand {
  @Option(
      names = {"-b", "--branch"},
      paramLabel = "NAME",
      description = "Check out this branch or tag.")
  private @Nullable String branch;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "Take only the last N commits of each branch.")
  private @Nullable Integer depth;

  @Option(names = "--bare", description = "Make a repository without a working tree.")
  private boolean bare;

  @Parameters(index = "0", paramLabel = "URL", description = "The repository.")
  private String url = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "DIR",
      description = "The new folder; by default named after the URL.")
  private @Nullable String folder;

  @Override
  public int run(Invocation call) {
    call.require(depth == null || depth > 0, "--depth must be at least 1");
    String location = call.location(url);
    String name =
        folder != null
            ? folder
            : location
                    .replaceFirst("(?:[/\\\\]?\\.git)?[/\\\\]*$", "")
                    .replaceFirst("(?s).*[/:\\\\]", "")
                + (bare ? ".git" : "");
    CloneOptions options =
        new CloneOptions()
            .bare(bare)
            .depth(depth == null ? 0 : depth)
            .environment(call.environment().variables());
    Optional.ofNullable(branch).ifPresent(options::branch);
    try (RdfGit repository =
        RdfGit.clone(location, call.file(name).toAbsolutePath(), options, call.console())) {
      call.console()
          .confirm(
              "Cloned into '"
                  + name
                  + "'"
                  + repository.head().map(head -> ", at " + Phrases.commit(head)).orElse(""));
    }
    return ExitCode.DONE;
  }
}
