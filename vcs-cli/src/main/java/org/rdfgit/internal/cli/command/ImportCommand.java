package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Commit;
import org.rdfgit.Import;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.cli.render.CommitText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit import}. */
@Command(
    name = "import",
    description = {
      "Make a commit of each dump or patch.",
      "A dump, or a folder of dumps, replaces the dataset; an RDF Patch is applied. If one fails, no commit is made."
    },
    footer = {
      "%nExamples:",
      "  rdfgit import --date 2019-03-01 --tag v1 dump-2019.nt.gz",
      "  rdfgit import --manifest releases.csv"
    })
public final class ImportCommand implements Subcommand {
  @Mixin
  @SuppressWarnings("UnusedVariable")
  private VerifyOption verify = new VerifyOption();

  @Mixin private DetailOptions details = new DetailOptions();

  @Option(names = "--tag", paramLabel = "NAME", description = "Tag the commit.")
  private @Nullable String tag;

  @Option(names = "--add", description = "Add a dump to the dataset instead of replacing it.")
  private boolean add;

  @Option(
      names = "--into",
      paramLabel = "IRI",
      description = "Put the statements in this graph, and replace it alone.")
  private @Nullable String graph;

  @Option(
      names = "--each",
      paramLabel = "DIR",
      description = "Import each file and sub-folder, in name order.")
  private @Nullable String folder;

  @Option(
      names = "--manifest",
      paramLabel = "FILE",
      description =
          "Import the rows of a CSV or TSV table with the columns file, date, author, message, tag and source.")
  private @Nullable String manifest;

  @Option(names = "--resume", description = "Go on where the last import of these files stopped.")
  private boolean resume;

  @Parameters(
      paramLabel = "FILE",
      description = "Dumps, folders of dumps, or patches; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("--each", "--manifest");
    call.require(
        files.isEmpty() != (folder == null && manifest == null),
        "give files, or --each, or --manifest");
    call.require(Collections.frequency(files, "-") < 2, "standard input can be read only once");
    List<Import> imports = new ArrayList<>();
    if (folder != null) {
      imports.addAll(call.repository().importsIn(call.file(folder)));
    } else if (manifest != null) {
      imports.addAll(Import.manifest(call.file(manifest), call.console()));
    }
    for (String file : files) {
      imports.add(
          file.equals("-")
              ? new Import("standard input", call.environment().in())
              : new Import(call.file(file)));
    }
    call.require(
        tag == null || imports.size() == 1, "--tag names one commit; for several, use --manifest");
    for (Import version : imports) {
      details.fill(version.add(add).details());
      Optional.ofNullable(tag).ifPresent(version::tag);
      Optional.ofNullable(graph).ifPresent(version::into);
    }
    RdfGit repository =
        call.repositoryForCommits(
            imports.stream().allMatch(version -> version.details().author().isPresent()));
    List<Commit> made = resume ? repository.resumeImport(imports) : repository.importAll(imports);
    if (made.isEmpty()) {
      call.console().confirm("Every version is imported already.");
    } else {
      CommitText.confirm(call.console(), repository, made);
    }
    return ExitCode.DONE;
  }
}
