package org.rdfgit.internal.repo;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.LogOptions;
import org.rdfgit.Metrics;
import org.rdfgit.QueryOptions;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.history.EvolutionMetrics;
import org.rdfgit.internal.indexing.CommitSeries;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.sparql.Queries;

/** The questions that are asked of a first-parent line. */
final class Inquiries {
  private final Session session;
  private final CommitGraph graph;

  Inquiries(Session session) {
    this.session = session;
    graph = session.graph();
  }

  /** Returns the commits on the first-parent line of {@code REV} or {@code A..B}, oldest first. */
  private List<RevCommit> line(String range) throws IOException {
    List<RevCommit> line =
        LogWalk.walk(graph, new LogOptions().range(range).firstParent(true))
            .map(graph::parse)
            .toList();
    Collections.reverse(line);
    return line;
  }

  Optional<Commit> bisect(String good, String bad, String text, QueryOptions options)
      throws IOException {
    RevCommit first = graph.resolveOrPosition(good);
    RevCommit last = graph.resolveOrPosition(bad);
    if (first.equals(last) || !graph.isAncestor(first, last)) {
      throw Errors.badInput(good + " does not come before " + bad, "Name the older commit first.");
    }
    CommitSeries series =
        session
            .timelines()
            .inOrder(
                Stream.concat(Stream.of(first), line(first.name() + ".." + last.name()).stream())
                    .toList());
    Dataset dataset = session.indexer().dataset(last);
    Query query =
        Queries.parse(
            options.name(),
            text,
            dataset.source().settings().base(),
            dataset
                .metadata()
                .prefixes()
                .orElse(session.indexer().dataset(first).metadata().prefixes()));
    IntList flips = Queries.ask(query, series, GitCatalog.graphs(session), options).flips();
    return flips
        .intStream()
        .filter(version -> version > 0 && version < series.commits().size())
        .boxed()
        .findFirst()
        .map(series.commits()::get)
        .map(graph::describe);
  }

  Cursor<Metrics> stats(String range) throws IOException {
    List<RevCommit> line = line(range);
    Optional<RevCommit> before = line.stream().findFirst().flatMap(graph::firstParent);
    Bulk.index(session, Stream.concat(before.stream(), line.stream()).toList());
    Indexer indexer = session.indexer();
    EvolutionMetrics evolution = new EvolutionMetrics(indexer.archive(), indexer.dataset(before));
    return Cursor.over(line)
        .map(commit -> evolution.step(graph.describe(commit), indexer.dataset(commit)));
  }

  Metrics stats(RevCommit from, RevCommit to) {
    Indexer indexer = session.indexer();
    return new EvolutionMetrics(indexer.archive(), indexer.dataset(from))
        .step(graph.describe(to), indexer.dataset(to));
  }
}
