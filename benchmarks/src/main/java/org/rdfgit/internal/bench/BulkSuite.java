package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFLib;
import org.rdfgit.Counts;
import org.rdfgit.Import;

/** A large first dump beside hdt-java, and a second one beside parsing it. */
final class BulkSuite {
  private BulkSuite() {}

  static void run(int triples, Path folder, Report report) throws IOException {
    WideGenerator generator = new WideGenerator(triples);
    Path first = folder.resolve("first.nt");
    Path second = folder.resolve("second.nt");
    generator.dump(first, 0);
    generator.dump(second, 1);
    Workload workload = new Workload("bulk", List.of(new Import(first)));
    try (Store store = new Store(workload, folder.resolve("rdfgit"), Map.of())) {
      Oracle.require("size", store.at(0).size(), (long) triples);
      report.ratio(
          "First import, ready to query",
          Report.Unit.SECONDS,
          store.importSeconds,
          "hdt-java, building and indexing",
          Timer.once(
              () ->
                  Oracle.require(
                      "hdt-java's size",
                      HdtPeer.build(first, folder.resolve("first.hdt")),
                      (long) triples)));
      double again = Timer.once(() -> store.repository.importAll(List.of(new Import(second))));
      Counts counts = store.repository.changesOf("HEAD").counts();
      Oracle.require(
          "the change", counts.added() == counts.removed() && counts.added() > triples / 200, true);
      report.ratio(
          "A dump that differs by 1%",
          Report.Unit.SECONDS,
          again,
          "Jena, parsing it",
          Timer.once(() -> RDFParser.source(second).parse(StreamRDFLib.sinkNull())));
    }
  }
}
