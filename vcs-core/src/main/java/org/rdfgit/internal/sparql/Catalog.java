package org.rdfgit.internal.sparql;

import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Graph;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.LogOptions;
import org.rdfgit.RevisionRange;
import org.rdfgit.internal.base.LruCache;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSource;

/** Finds the versions, changesets and records that a query names besides its own dataset. */
final class Catalog {
  private final Indexer indexer;
  private final CommitGraph graph;
  private final LruCache<String, Changeset> recent = new LruCache<>(4);

  Catalog(Indexer indexer) {
    this.indexer = indexer;
    graph = indexer.graph();
  }

  QuadSource version(String revision) {
    Dataset dataset = indexer.dataset(revision);
    dataset.metadata().unreadable().forEach(file -> indexer.listener().warning(file.warning()));
    return dataset.quads();
  }

  /** Returns the changes of a commit against its first parent, or those of {@code A..B}. */
  Changeset changes(String range) {
    return recent.get(range, this::compare);
  }

  private Changeset compare(String range) {
    Optional<RevisionRange> ends = RevisionRange.parse(range);
    RevCommit to = graph.resolveOrPosition(ends.map(RevisionRange::to).orElse(range));
    Optional<RevCommit> from =
        ends.isEmpty()
            ? graph.firstParent(to)
            : Optional.of(graph.resolveOrPosition(ends.get().from()));
    if (ends.filter(RevisionRange::symmetric).isPresent()) {
      from =
          from.flatMap(
              other -> Uncheck.get(() -> graph.mergeBases(other, to)).stream().findFirst());
    }
    return indexer.dataset(from).changesTo(indexer.dataset(to), indexer.archive());
  }

  Graph provenance() {
    return Uncheck.get(() -> Provenance.of(graph, new LogOptions().all(true)));
  }
}
