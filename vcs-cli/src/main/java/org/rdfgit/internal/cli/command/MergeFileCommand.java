package org.rdfgit.internal.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rdfgit.FileMerge;
import org.rdfgit.MergeOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.cli.render.MergeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit merge-file}. */
@Command(
    name = "merge-file",
    description = {
      "Merge three RDF files; no repository is needed.",
      "Conflicts are marked in the result, and described on standard error."
    },
    footer = {
      "%nExamples:",
      "  rdfgit merge-file base.ttl ours.ttl theirs.ttl -o merged.ttl",
      "  git config merge.rdfgit.driver 'rdfgit merge-file %%O %%A %%B -o %%A --path %%P'"
    })
public final class MergeFileCommand implements Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to a file, which may be OURS.")
  private String output = "-";

  @Option(
      names = "--prefer",
      paramLabel = "SIDE",
      description = "Settle every conflict for ours or theirs.")
  private ConflictOptions.@Nullable Side prefer;

  @Option(
      names = "--path",
      paramLabel = "PATH",
      description = "Read them as versions of this path, with this repository's settings.")
  private @Nullable String path;

  @Option(names = "--no-renames", description = ConflictOptions.NO_RENAMES)
  private boolean noRenames;

  @Parameters(arity = "3", paramLabel = "FILE", description = "BASE, OURS and THEIRS.")
  private List<String> names = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    List<Path> files = names.stream().map(call::file).toList();
    MergeOptions options = new MergeOptions().renames(!noRenames);
    if (prefer != null) {
      options.prefer(prefer.choice);
    }
    Function<FileMerge, Integer> reader =
        merge -> {
          OutputFile.writeAsIs(call, output, merge::writeTo);
          new MergeText(call.console(), call.console()::paintedNote)
              .printConflicts(merge.conflicts());
          return merge.conflicts().isEmpty() ? ExitCode.DONE : ExitCode.NO;
        };
    return path == null
        ? RdfGit.mergeFiles(files, options, call.console(), reader)
        : call.repository().mergeFiles(path, files, options, reader);
  }
}
