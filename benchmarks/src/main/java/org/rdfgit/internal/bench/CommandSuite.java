package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Blame;
import org.rdfgit.Change;
import org.rdfgit.internal.term.Nodes;

/** Commands as whole processes of the distribution. */
final class CommandSuite {

  private CommandSuite() {}

  static void run(Workload workload, Path folder, Report report) throws IOException {
    try (Store store = new Store(workload, folder, Map.of())) {
      Quad first =
          store.at(workload.last()).find(Quad.ANY).stream()
              .filter(quad -> quad.getSubject().isURI())
              .findFirst()
              .orElseThrow();
      String resource = Nodes.encode(first.getSubject());
      for (Blame row :
          store.repository.blame("HEAD", first.getSubject()).stream().limit(20).toList()) {
        Oracle.require(
            "blame",
            store.repository.changesOf(row.commit().id()).find(row.quad()).stream().toList(),
            List.of(new Change(row.quad(), true)));
      }
      Launcher rdfgit = new Launcher(folder, "");
      report.ratio(
          "blame of a resource, whole process",
          Report.Unit.SECONDS,
          "find for it",
          Timer.inTurns(
              () -> rdfgit.run("blame", resource), () -> rdfgit.run("find", resource, "?", "?")));
    }
  }
}
