package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit add}. */
@Command(
    name = "add",
    description = "Stage files for the next commit.",
    footer = {"%nExample:", "  rdfgit add ontology.ttl"})
public final class AddCommand implements Subcommand {
  @Option(
      names = {"-A", "--all"},
      description = "Without a path, stage the whole working tree.")
  private boolean all;

  @Option(
      names = {"-u", "--update"},
      description = "Stage only files that are tracked.")
  private boolean update;

  @Option(
      names = {"-f", "--force"},
      description = "Stage ignored files too.")
  private boolean force;

  @Parameters(paramLabel = "PATH", description = "Files, folders or patterns.")
  private List<String> paths = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("--all", "--update");
    call.require(
        all || update || !paths.isEmpty(), "name a path; 'rdfgit add .' stages this folder");
    List<String> chosen = paths.isEmpty() ? List.of("") : call.treePaths(paths);
    if (update) {
      call.repository().workTree().addTracked(chosen);
    } else {
      call.repository().workTree().add(chosen, force);
    }
    return ExitCode.DONE;
  }
}
