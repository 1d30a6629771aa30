package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rdfgit.internal.base.DurableFiles;

/** Imports of real shape on Spark: by size, by the number of workers, and beside local imports. */
final class SparkSuite {
  /**
   * One import.
   *
   * @param counts what it says of the statements that it added and removed
   */
  record Run(double seconds, String counts) {
    static Run of(Launcher rdfgit, List<String> command) {
      List<String> lines = new ArrayList<>();
      double seconds =
          Timer.once(
              () -> rdfgit.output(command.toArray(String[]::new)).lines().forEach(lines::add));
      return new Run(seconds, lines.get(lines.size() - 1));
    }
  }

  private final RealShapeGenerator data;
  private final Path folder;
  private final Path dump;
  private final Report report;

  SparkSuite(RealShapeGenerator data, Path folder, Report report) {
    this.data = data;
    this.folder = folder;
    this.report = report;
    dump = folder.resolve("dump.nt");
  }

  void run(int triples) throws IOException {
    Run large;
    Run small;
    try (SparkCluster two = new SparkCluster(2, folder.resolve("two"))) {
      large = besideLocal(two, triples, 1);
      small = besideLocal(two, triples / 10, 2);
      report.seconds(
          "First import, two workers", large.seconds(), "a tenth of it", small.seconds());
    }
    try (SparkCluster one = new SparkCluster(1, folder.resolve("one"))) {
      besideOneWorker(one, triples / 10, small);
      besideOneWorker(one, triples, large);
    }
  }

  private void besideOneWorker(SparkCluster one, int triples, Run onTwo) throws IOException {
    write(triples, 0);
    Run alone = one.importInto(repository("spark"), dump);
    Oracle.require("the counts", alone.counts(), onTwo.counts());
    report.seconds(
        "First import of " + triples + ", two workers",
        onTwo.seconds(),
        "one worker",
        alone.seconds());
  }

  /** Imports some versions both ways, and returns the first on Spark. */
  private Run besideLocal(SparkCluster cluster, int triples, int versions) throws IOException {
    Launcher spark = repository("spark");
    Launcher local = repository("local");
    List<Run> runs = new ArrayList<>();
    for (int version = 0; version < versions; version++) {
      write(triples, version);
      Run own = cluster.importInto(spark, dump);
      Run other = Run.of(local, List.of("import", dump.toString()));
      Oracle.require("the counts", own.counts(), other.counts());
      String what = version == 0 ? "First import of " : "A dump that differs by 1%, of ";
      report.seconds(
          what + triples + ", two workers", own.seconds(), "a local import", other.seconds());
      runs.add(own);
    }
    return runs.get(0);
  }

  private Launcher repository(String name) throws IOException {
    Shell.delete(folder.resolve(name));
    return Launcher.inNewRepository(folder.resolve(name));
  }

  private void write(int triples, int version) throws IOException {
    data.dump(dump, triples, version);
    DurableFiles.flush(dump);
  }
}
