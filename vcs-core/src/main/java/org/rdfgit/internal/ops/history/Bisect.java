package org.rdfgit.internal.ops.history;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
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
import org.rdfgit.internal.sparql.Queries;
import org.rdfgit.internal.sparql.SpecialGraphs;

/** Finds the first commit of a first-parent line at which an ASK query changes its answer. */
public final class Bisect {
  private final ArchiveManager archives;
  private final Timelines timelines;

  public Bisect(ArchiveManager archives, Timelines timelines) {
    this.archives = archives;
    this.timelines = timelines;
  }

  public Optional<Commit> run(String good, String bad, String text, QueryOptions options)
      throws IOException {
    CommitGraph graph = archives.graph();
    RevCommit first = graph.resolveOrPosition(good);
    RevCommit last = graph.resolveOrPosition(bad);
    if (first.equals(last) || !graph.isAncestor(first, last)) {
      throw Errors.badInput(good + " does not come before " + bad, "Name the older commit first.");
    }
    CommitSeries series =
        timelines.inOrder(
            Stream.concat(
                    Stream.of(first),
                    LogWalk.line(graph, first.name() + ".." + last.name()).stream())
                .toList());
    Indexer indexer = archives.indexer();
    Dataset dataset = indexer.inHistory(Optional.of(last));
    Query query =
        Queries.parse(
            options.name(),
            text,
            dataset.source().settings().base(),
            dataset
                .metadata()
                .prefixes()
                .orElse(indexer.inHistory(Optional.of(first)).metadata().prefixes()));
    return Queries.ask(query, series, new SpecialGraphs(indexer, archives), options)
        .flips()
        .intStream()
        .filter(version -> version > 0 && version < series.commits().size())
        .mapToObj(series.commits()::get)
        .findFirst()
        .map(graph::describe);
  }
}
