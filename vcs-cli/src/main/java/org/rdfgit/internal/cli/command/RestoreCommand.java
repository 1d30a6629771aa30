package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rdfgit.WorkTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit restore}. */
@Command(
    name = "restore",
    description = "Overwrite files from the index or a commit, or unstage them.",
    footer = {"%nExample:", "  rdfgit restore --source v1.0 teas.ttl"})
public final class RestoreCommand implements Subcommand {
  @Option(
      names = {"-s", "--source"},
      paramLabel = "REV",
      description = "Take the content from this commit.")
  private @Nullable String source;

  @Option(
      names = {"-S", "--staged"},
      description = "Restore the index, by default from HEAD.")
  private boolean staged;

  @Option(
      names = {"-W", "--worktree"},
      description = "Restore the files (the default without --staged).")
  private boolean files;

  @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files, folders or patterns.")
  private List<String> paths = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    Set<WorkTree.Area> areas = EnumSet.of(staged ? WorkTree.Area.INDEX : WorkTree.Area.FILES);
    if (files) {
      areas.add(WorkTree.Area.FILES);
    }
    call.repository().workTree().restore(call.treePaths(paths), source, areas);
    return ExitCode.DONE;
  }
}
