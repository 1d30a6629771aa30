package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rdfgit.Version;

/** The archive's settings beside each other. */
final class SettingsSuite {
  private static final int RAW_BYTES_PER_TRIPLE = 3 * Integer.BYTES;

  private SettingsSuite() {}

  static void indexes(Workload workload, Path folder, Report report) throws IOException {
    Map<String, Map<String, String>> indexes = new LinkedHashMap<>();
    indexes.put("rdfcsa hybrid", Map.of());
    indexes.put(
        "rdfcsa compressed, sampling 8",
        Map.of("snapshot.layout", "compressed", "snapshot.sampling", "8"));
    indexes.put("rdfcsa compressed, sampling 32", Map.of("snapshot.layout", "compressed"));
    indexes.put("hdt", Map.of("snapshot.index", "hdt"));
    Workload first = workload.first();
    Oracle oracle = new Oracle(first);
    double hybrid = 0;
    for (Map.Entry<String, Map<String, String>> index : indexes.entrySet()) {
      try (Store store =
          new Store(first, Files.createTempDirectory(folder, null), index.getValue())) {
        store.gc();
        report.bytes(
            "Triples of the first version, " + index.getKey(),
            store.packBytes(),
            "three 32-bit ids each",
            (RAW_BYTES_PER_TRIPLE * store.at(0).size()));
        double vm = Timer.perResult(new QueryAtoms(store, oracle).vm(0));
        if (hybrid > 0) {
          report.ratio(
              "VM, " + index.getKey(), Report.Unit.NANOSECONDS, vm, "rdfcsa hybrid", hybrid);
        }
        hybrid = hybrid > 0 ? hybrid : vm;
      }
    }
  }

  static void policies(Workload workload, Path folder, Report report) throws IOException {
    Oracle oracle = new Oracle(workload);
    List<String> names = List.of("Import", "Archive", "VM", "V");
    List<Report.Unit> units =
        List.of(
            Report.Unit.SECONDS,
            Report.Unit.BYTES,
            Report.Unit.NANOSECONDS,
            Report.Unit.NANOSECONDS);
    double[] auto = measure(workload, folder, oracle, "auto");
    for (String policy : List.of("never", "periodic:100", "change-ratio:4", "time:3")) {
      double[] figures = measure(workload, folder, oracle, policy);
      for (int i = 0; i < figures.length; i++) {
        String what = names.get(i) + " without packs, " + policy;
        report.ratio(what, units.get(i), figures[i], "auto", auto[i]);
      }
    }
  }

  private static double[] measure(Workload workload, Path folder, Oracle oracle, String policy)
      throws IOException {
    Map<String, String> settings = Map.of("snapshot.policy", policy, "pack.after", "never");
    try (Store store = new Store(workload, Files.createTempDirectory(folder, null), settings)) {
      QueryAtoms atoms = new QueryAtoms(store, oracle);
      // The first query at a commit, before anything of it is kept in memory.
      long[] results = {0};
      double seconds =
          Timer.once(
              () -> {
                for (int step = 1; step <= 20; step++) {
                  Version version = store.at(workload.last() * step / 20);
                  results[0] +=
                      oracle.sum(p -> QueryAtoms.drain(version.find(QueryAtoms.quad(p)).stream()));
                }
              });
      atoms.vm(workload.last());
      return new double[] {
        store.importSeconds,
        (double) store.archiveBytes(),
        seconds / results[0],
        Timer.perResult(atoms.v())
      };
    }
  }
}
