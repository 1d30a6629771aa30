package org.rdfgit.internal.bench;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;

/** Jena TDB2, which takes the same files, one transaction each, and keeps only the last version. */
final class TdbPeer implements AutoCloseable {
  final DatasetGraph dataset;

  TdbPeer(Path folder) {
    dataset = DatabaseMgr.connectDatasetGraph(folder.toString());
  }

  /** Applies the versions up to a position. */
  void load(Workload workload, int last) {
    Graph graph = dataset.getDefaultGraph();
    BiConsumer<Triple, Boolean> change =
        (triple, added) -> {
          if (added) {
            graph.add(triple);
          } else {
            graph.delete(triple);
          }
        };
    for (int version = 0; version <= last; version++) {
      int position = version;
      dataset.executeWrite(() -> Uncheck.run(() -> workload.read(position, graph::clear, change)));
    }
  }

  /** Checks the answers, and returns the work of reading them. */
  LongSupplier vm(Oracle oracle, int version) {
    Graph graph = dataset.getDefaultGraph();
    for (Triple pattern : oracle.patterns) {
      List<Triple> found =
          dataset.calculateRead(() -> graph.find(pattern).filterKeep(Oracle::isGround).toList());
      Oracle.require(
          "TDB2 " + pattern, withoutValues(found), withoutValues(oracle.at(version, pattern)));
    }
    return () ->
        dataset.calculateRead(() -> oracle.sum(pattern -> Iter.count(graph.find(pattern))));
  }

  @Override
  public void close() {
    TDBInternal.expel(dataset);
  }

  /** TDB2 rewrites the text of numbers, and keeps one of several that are equal. */
  private static Set<Triple> withoutValues(Collection<Triple> triples) {
    return triples.stream()
        .map(
            triple ->
                triple.getObject().isLiteral() && triple.getObject().getLiteralLanguage().isEmpty()
                    ? Triple.create(triple.getSubject(), triple.getPredicate(), Node.ANY)
                    : triple)
        .collect(Collectors.toSet());
  }
}
