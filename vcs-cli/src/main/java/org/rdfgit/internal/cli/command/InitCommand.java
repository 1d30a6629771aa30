package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rdfgit.DatasetLayout;
import org.rdfgit.InitOptions;
import org.rdfgit.RdfGit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit init}. */
@Command(
    name = "init",
    description = "Make a repository, or use a Git repository with its past.",
    footer = {"%nExample:", "  rdfgit init --include 'ontology/**' --base https://example.org/"})
public final class InitCommand implements Subcommand {
  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description =
          "files (the default), for files that people edit; or patches, for large graphs.")
  private @Nullable DatasetLayout layout;

  @Option(names = "--bare", description = "Make a repository without a working tree.")
  private boolean bare;

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Only these files are the dataset.")
  private List<String> includes = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "These files are no part of the dataset.")
  private List<String> excludes = new ArrayList<>();

  @Option(names = "--base", paramLabel = "IRI", description = "What relative IRIs resolve against.")
  private @Nullable String base;

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "The folder; the current one by default.")
  private String folder = "";

  @Override
  public int run(Invocation call) {
    InitOptions options = new InitOptions().bare(bare).environment(call.environment().variables());
    includes.forEach(options::include);
    excludes.forEach(options::exclude);
    Optional.ofNullable(layout).ifPresent(options::layout);
    Optional.ofNullable(base).ifPresent(options::base);
    try (RdfGit repository =
        RdfGit.init(call.file(folder).toAbsolutePath(), options, call.console())) {
      String verb =
          repository.head().isEmpty()
              ? "Initialized empty rdfgit repository in "
              : "Adopted the Git repository in ";
      String kind = repository.layout().name().toLowerCase(Locale.ROOT);
      call.console().confirm(verb + repository.gitDirectory() + " (" + kind + " layout)");
    }
    return ExitCode.DONE;
  }
}
