package org.rdfgit.internal.cli.command;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Commit;
import org.rdfgit.CountedCommit;
import org.rdfgit.ErrorCode;
import org.rdfgit.Import;
import org.rdfgit.Place;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.SparkOptions;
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
      "  rdfgit import --manifest releases.csv",
      "  rdfgit import --spark yarn --parts hdfs:///dumps/2019"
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

  @Option(
      names = "--parts",
      description = "Take a folder's files as parts of one dump, which share blank node labels.")
  private boolean parts;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description =
          "Read and compare N-Triples or N-Quads on Apache Spark. A FILE may then be a Hadoop URI.")
  private @Nullable String master;

  @Option(
      names = "--spark-conf",
      paramLabel = "KEY=VALUE",
      description = "Set a property of Spark. It may be repeated.")
  private List<String> sparkConf = new ArrayList<>();

  @Parameters(
      paramLabel = "FILE",
      description = "Dumps, folders of dumps, or patches; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("--each", "--manifest");
    call.exclusive("--spark", "--resume");
    call.require(master != null || sparkConf.isEmpty(), "--spark-conf needs --spark");
    Optional<SparkOptions> spark = Optional.ofNullable(master).map(url -> sparkOptions(url, call));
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
    files.forEach(file -> imports.add(importOf(file, call)));
    call.require(
        tag == null || imports.size() == 1, "--tag names one commit; for several, use --manifest");
    for (Import version : imports) {
      details.fill(version.add(add).parts(parts).details());
      Optional.ofNullable(tag).ifPresent(version::tag);
      Optional.ofNullable(graph).ifPresent(version::into);
    }
    RdfGit repository =
        call.repositoryForCommits(
            imports.stream().allMatch(version -> version.details().author().isPresent()));
    if (spark.isPresent()) {
      List<CountedCommit> counted = repository.importOnSpark(imports, spark.get());
      CommitText.confirmCounted(call.console(), repository, counted);
      return ExitCode.DONE;
    }
    List<Commit> made = resume ? repository.resumeImport(imports) : repository.importAll(imports);
    if (made.isEmpty()) {
      call.console().confirm("Every version is imported already.");
    } else {
      CommitText.confirm(call.console(), repository, made);
    }
    return ExitCode.DONE;
  }

  private Import importOf(String file, Invocation call) {
    if (file.equals("-")) {
      return new Import("standard input", call.environment().in());
    }
    // A letter and a colon start a path on Windows.
    if (master == null || !file.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*")) {
      return new Import(call.file(file));
    }
    // As in Hadoop's own commands, a space or a # stands for itself.
    int colon = file.indexOf(':');
    try {
      return new Import(new URI(file.substring(0, colon), file.substring(colon + 1), null));
    } catch (URISyntaxException e) {
      throw new RdfGitException(
          ErrorCode.BAD_INPUT,
          new Place(file, 0, 0),
          "this is no URI: " + e.getReason(),
          List.of());
    }
  }

  private SparkOptions sparkOptions(String url, Invocation call) {
    SparkOptions options = new SparkOptions(url);
    for (String property : sparkConf) {
      int sign = property.indexOf('=');
      call.require(sign > 0, "--spark-conf takes KEY=VALUE, not '" + property + "'");
      options.conf(property.substring(0, sign), property.substring(sign + 1));
    }
    return options;
  }
}
