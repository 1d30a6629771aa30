package org.rdfgit.internal.hooks.shacl;

import org.apache.jena.graph.Graph;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.sparql.ArchiveDataset;

/** The data that is validated: the union of a dataset's graphs. */
record DataGraph(ArchiveDataset dataset, Graph graph, Instances instances) {
  static DataGraph of(CheckTarget target, Dataset data) {
    ArchiveDataset dataset = target.forJena(data);
    Graph graph = dataset.getDefaultGraph();
    return new DataGraph(dataset, graph, new Instances(graph));
  }
}
