package org.rdfgit.internal.spark.submit;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Import;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.layout.patches.PatchSequence;
import org.rdfgit.internal.ops.ingest.DistributedImporter;
import org.rdfgit.internal.ops.ingest.DistributedImporter.Outcome;
import org.rdfgit.internal.ops.ingest.ImportRules;
import org.rdfgit.internal.ops.ingest.InputFiles;
import org.rdfgit.internal.spark.Failure;
import org.rdfgit.internal.spark.OpenRepository;
import org.rdfgit.internal.spark.Patch;
import org.rdfgit.internal.spark.job.Changes;
import org.rdfgit.internal.spark.job.Request;
import org.rdfgit.internal.spark.job.Response;
import org.rdfgit.internal.spill.Scratch;

/** The import on Spark, in the process that commits. */
public class SparkImporter implements DistributedImporter {
  @Override
  public Tree unchanged(Tree parent, Scratch scratch) {
    return PatchSequence.append(parent, List.of(), scratch);
  }

  @Override
  public <T> T run(Plan plan, IOFunction<List<Outcome>, T> commit) throws IOException {
    List<Request.Dump> dumps =
        plan.imports().stream().map(version -> dump(version, plan.countsRemovals())).toList();
    CommitGraph graph = plan.graph();
    Function<Optional<RevCommit>, List<Patch>> patches =
        version -> version.map(at -> Patch.at(at, graph)).orElse(List.of());
    Path gitDirectory = graph.repository().getDirectory().toPath().toAbsolutePath();
    try (WorkFolder folder = new WorkFolder(gitDirectory)) {
      Request request =
          new Request(
              OpenRepository.location(graph.repository()),
              patches.apply(plan.head()),
              patches.apply(plan.release()),
              dumps,
              folder.path().toUri());
      Response response = submit(request, plan, folder.path());
      Failure failure = response.failure();
      if (failure != null) {
        throw failure.toError();
      }
      response.results().stream()
          .flatMap(result -> result.warnings().stream())
          .distinct()
          .forEach(plan.listener()::warning);
      return commit.apply(
          response.results().stream().map(result -> outcome(result, folder.path())).toList());
    }
  }

  /** Has Spark answer a request. */
  protected Response submit(Request request, Plan plan, Path folder) throws IOException {
    return new SparkSubmit(plan.graph().repository(), plan.options(), plan.listener())
        .run(request, folder);
  }

  private static Request.Dump dump(Import version, boolean countsRemovals) {
    if (version.deleting().isPresent()) {
      throw Errors.badFile(
          version.name(),
          "Spark imports whole dumps, and no pairs of added and deleted statements",
          "Import it without Spark.");
    }
    return new Request.Dump(
        version.name(),
        version.uri().orElseGet(() -> location(version)),
        ImportRules.graph(version).orElse(null),
        version.add(),
        version.parts(),
        countsRemovals && version.tag().isPresent());
  }

  private static URI location(Import version) {
    version.file().ifPresent(file -> InputFiles.requireReadable(file, version.name()));
    return version
        .file()
        .filter(file -> Files.isRegularFile(file) || Files.isDirectory(file))
        .map(file -> Uncheck.get(() -> file.toRealPath()))
        .orElseThrow(
            () ->
                Errors.badFile(
                    version.name(),
                    "executors cannot read a stream",
                    "Save it as a file that all of them can read."))
        .toUri();
  }

  private static Outcome outcome(Response.Result result, Path folder) {
    Changes changes = result.changes();
    List<PatchSequence.NewPatch> patches = StagedPatches.join(changes.patches(), folder);
    return new Outcome(
        parent -> PatchSequence.append(parent, patches, new Scratch(folder)),
        changes.counts(),
        changes.inRelease(),
        changes.removedSinceRelease(),
        result.readAll());
  }
}
