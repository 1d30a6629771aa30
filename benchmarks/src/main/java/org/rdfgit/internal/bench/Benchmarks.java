package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rdfgit.internal.base.Io;

/** Runs suites on workloads, and prints one table. */
public final class Benchmarks {
  private static final String USAGE =
      """
      benchmarks/run [SUITE:WORKLOAD...]

      SUITE     archive   import, size, VM, DM and V, beside TDB2, hdt-java and plain Git
                indexes   size and speed of each triple index
                policies  each snapshot policy, with packing turned off
                sparql    joins at a commit and under GRAPH ?v, beside TDB2 (generated workloads)
                commands  blame beside find, as whole processes
                shacl     a full check of the first version, beside Jena's SHACL
      WORKLOAD  daily, hourly, instant, wide: generated from a fixed seed
                a folder: of dumps, of patches, or in one of BEAR's layouts

      Without arguments it runs the generated workloads, and the histories in ../shared/corpus.
      """;

  private static final List<String> USUAL =
      List.of(
          "archive:daily",
          "archive:hourly",
          "archive:instant",
          "archive:wide",
          "indexes:hourly",
          "indexes:wide",
          "policies:hourly",
          "sparql:daily",
          "sparql:wide",
          "commands:instant",
          "shacl:wide");

  private Benchmarks() {}

  public static void main(String[] args) throws IOException {
    if (Stream.of(args)
        .anyMatch(
            argument -> !argument.matches("(archive|indexes|policies|sparql|commands|shacl):.+"))) {
      System.out.print(USAGE);
      return;
    }
    Path root = Path.of(System.getProperty("rdfgit.root", "."));
    Path work =
        Files.createTempDirectory(
            Files.createDirectories(root.resolve("benchmarks/target")), "run");
    try {
      List<String> runs = new ArrayList<>(args.length == 0 ? USUAL : List.of(args));
      for (String history :
          args.length == 0 ? List.of("ro", "qudt-units", "fibo") : List.<String>of()) {
        Path archive = root.resolve("../shared/corpus/" + history + ".tar.xz").toAbsolutePath();
        if (Files.exists(archive)) {
          Shell.run(work, "tar", "-xf", archive.toString());
          runs.add("archive:" + work.resolve(history));
        }
      }
      run(runs, work, new Report(System.out));
    } finally {
      Shell.delete(work);
    }
  }

  static void run(List<String> runs, Path work, Report report) throws IOException {
    Map<String, Workload> workloads = new HashMap<>();
    for (String run : runs) {
      Workload workload =
          workloads.computeIfAbsent(
              run.substring(run.indexOf(':') + 1),
              name -> Io.get(() -> Workload.named(name, work)));
      Path folder = Files.createTempDirectory(work, null);
      report.start(workload.name());
      switch (run.substring(0, run.indexOf(':'))) {
        case "archive" -> new ArchiveSuite(workload, folder, report).run();
        case "indexes" -> SettingsSuite.indexes(workload, folder, report);
        case "sparql" -> SparqlSuite.run(workload, folder, report);
        case "commands" -> CommandSuite.run(workload, folder, report);
        case "shacl" -> ShaclSuite.run(workload, folder, report);
        default -> SettingsSuite.policies(workload, folder, report);
      }
      Shell.delete(folder);
    }
  }
}
