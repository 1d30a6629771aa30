package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.rdfgit.internal.base.DurableFiles;

/**
 * A first import of real shape beside Oxigraph and hdt-java, and {@code gc} after a change of 1%.
 */
final class LoadSuite {
  private LoadSuite() {}

  static void run(RealShapeGenerator data, int triples, Path folder, Report report)
      throws IOException {
    Path dump = folder.resolve("dump.nt");
    data.dump(dump, triples, 0);
    // Otherwise the first of the three would share the disk with the writing of the dump.
    DurableFiles.flush(dump);
    Launcher rdfgit = Launcher.inNewRepository(folder.resolve("rdfgit"));
    double first = rdfgit.run("--quiet", "import", dump.toString());
    // This would show any work that the import left to its first reader.
    double ready = first + Timer.once(() -> rdfgit.requireSize(triples));
    try (OxigraphPeer oxigraph = new OxigraphPeer(folder)) {
      OxigraphPeer.Load load = oxigraph.load("oxigraph", dump, triples);
      report.seconds("First import", first, "Oxigraph's bulk load", load.bulkLoad());
      report.seconds(
          "First import, and a command that counts",
          ready,
          "Oxigraph's bulk load and optimize",
          load.bulkLoad() + load.optimize());
    }
    Shell.delete(folder.resolve("oxigraph"));
    report.seconds(
        "First import",
        first,
        "hdt-java, building and indexing",
        HdtPeer.timeBuild(dump, folder.resolve("dump.hdt"), triples));
    for (int version = 1; version <= 2; version++) {
      data.patch(folder.resolve("edit.rdfp"), triples, version);
      double change = rdfgit.run("--quiet", "import", "../edit.rdfp");
      String which = version == 1 ? "a change of 1%" : "a second change of 1%";
      report.seconds("Import of " + which, change, "the first import", first);
      report.seconds("gc after " + which, rdfgit.run("--quiet", "gc"), "the first import", first);
    }
    rdfgit.requireSize(triples);
  }
}
