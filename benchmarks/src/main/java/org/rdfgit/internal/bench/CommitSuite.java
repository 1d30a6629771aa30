package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rdfgit.Import;

/** Whether a commit, made alone and flushed to disk, costs more as the history grows. */
final class CommitSuite {
  private static final int ONE_TRIPLE_COMMITS = 2000;

  private CommitSuite() {}

  static void run(Workload workload, Path folder, Report report) throws IOException {
    compare(workload.versions(), Math.min(1000, workload.last() / 2), folder, report);
  }

  static void oneTripleEach(int triples, Path folder, Report report) throws IOException {
    Path files = folder.resolve("files");
    new WideGenerator(triples).write(files, 1);
    for (int i = 1; i <= ONE_TRIPLE_COMMITS; i++) {
      Files.writeString(
          files.resolve("v" + i + ".rdfp"), "A <urn:s" + i + "> <urn:p> \"" + i + "\" .\n");
    }
    compare(Import.each(files), 100, folder, report);
  }

  private static void compare(List<Import> versions, int count, Path folder, Report report)
      throws IOException {
    // Or the first commits would also pay for compiling.
    commit(versions.subList(0, Math.min(versions.size(), 1000)), folder.resolve("warm"));
    double[] seconds = commit(versions, folder.resolve("rdfgit"));
    report.ratio(
        "A commit, mean of the last " + count + " of " + seconds.length,
        Report.Unit.MILLISECONDS,
        Arrays.stream(seconds, seconds.length - count, seconds.length).sum() / count,
        "the first " + count,
        Arrays.stream(seconds, 0, count).sum() / count);
  }

  private static double[] commit(List<Import> versions, Path folder) throws IOException {
    try (Store store = new Store(new Workload("first", versions.subList(0, 1)), folder, Map.of())) {
      return versions.stream()
          .skip(1)
          .mapToDouble(version -> Timer.once(() -> store.repository.importAll(List.of(version))))
          .toArray();
    }
  }
}
