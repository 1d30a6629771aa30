package org.rdfgit.internal.bench;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;

/** Jena TDB2, which takes the same files, one transaction each, and keeps only the last version. */
final class Tdb implements AutoCloseable {
  final DatasetGraph dataset;

  Tdb(Path folder) {
    dataset = org.apache.jena.tdb2.DatabaseMgr.connectDatasetGraph(folder.toString());
  }

  /** Applies the versions up to a position. */
  void load(Workload workload, int last) {
    Graph graph = dataset.getDefaultGraph();
    for (int version = 0; version <= last; version++) {
      int position = version;
      dataset.executeWrite(
          () ->
              workload.read(
                  position,
                  new Workload.Rows() {
                    @Override
                    public void clear() {
                      graph.clear();
                    }

                    @Override
                    public void change(Triple triple, boolean added) {
                      if (added) {
                        graph.add(triple);
                      } else {
                        graph.delete(triple);
                      }
                    }
                  }));
    }
  }

  /** Checks the answers, and returns the work of reading them. */
  LongSupplier vm(Oracle oracle, int version) {
    Graph graph = dataset.getDefaultGraph();
    dataset.executeRead(
        () ->
            oracle.patterns.forEach(
                pattern ->
                    Oracle.require(
                        "TDB2 " + pattern,
                        withoutValues(graph.find(pattern).filterKeep(Oracle::isGround).toList()),
                        withoutValues(oracle.at(version, pattern)))));
    return () ->
        dataset.calculateRead(
            () ->
                oracle.patterns.stream()
                    .mapToLong(pattern -> Iter.count(graph.find(pattern)))
                    .sum());
  }

  @Override
  public void close() {
    org.apache.jena.tdb2.sys.TDBInternal.expel(dataset);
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
