package org.rdfgit.internal.ops.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.query.Query;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.QueryOptions;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.CommitSeries;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.indexing.Timelines;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetMetadata;
import org.rdfgit.internal.naming.NameSource;
import org.rdfgit.internal.naming.PrefixChoice;
import org.rdfgit.internal.sparql.Queries;
import org.rdfgit.internal.sparql.SpecialGraphs;

/** Finds the first commit of a first-parent line at which an ASK query changes its answer. */
public record Bisect(ArchiveManager archives, Timelines timelines) {

  public Optional<Commit> run(String good, String bad, String text, QueryOptions options)
      throws IOException {
    CommitGraph graph = archives.graph();
    RevCommit first = graph.resolveOrPosition(good);
    RevCommit last = graph.resolveOrPosition(bad);
    if (first.equals(last) || !graph.isAncestor(first, last)) {
      throw Errors.badInput(good + " does not come before " + bad, "Name the older commit first.");
    }
    List<RevCommit> commits = new ArrayList<>(List.of(first));
    commits.addAll(LogWalk.line(graph, first.name() + ".." + last.name()));
    timelines.inOrder(commits);
    Indexer indexer = archives.indexer();
    Dataset dataset = indexer.dataset(last);
    String base = dataset.source().settings().base();
    List<DatasetMetadata> ends = List.of(dataset.metadata(), indexer.dataset(first).metadata());
    PrefixChoice prefixes =
        PrefixChoice.of(
            ends,
            () ->
                NameSource.of(
                    archives.archive().dictionary(), timelines.inOrder(commits).timeline()),
            archives.listener());
    Query query = Queries.parse(options.name(), text, base, prefixes);
    // Again, since the two ends may have fetched content of Git LFS.
    CommitSeries series = timelines.inOrder(commits);
    return Queries.ask(query, series, new SpecialGraphs(indexer, archives), options)
        .flips()
        .intStream()
        .filter(version -> version > 0 && version < series.commits().size())
        .mapToObj(series.commits()::get)
        .findFirst()
        .map(graph::describe);
  }
}
