package org.rdfgit.internal.repo;

import java.util.List;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.archive.StoredArchive;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.indexing.Indexer;

/**
 * Adds many versions through batches of the archive, which is packed as they fill up. Ids change
 * when it is, so nothing that was read before {@link #relieve} or {@link #finish} is used after.
 */
final class Bulk implements AutoCloseable {
  /** Fewer commits than this go straight to the chains. */
  private static final int LEAST_COMMITS = 8;

  static final String STORING = "Building the archive";

  private final Session session;
  private final CommitGraph graph;
  private StoredArchive archive;
  private StoredArchive.Batch batch;
  private Indexer indexer;

  Bulk(Session session, CommitGraph graph) {
    this.session = session;
    this.graph = graph;
    archive = session.openArchive();
    batch = archive.batch();
    indexer = new Indexer(batch, graph, session.localSettings(), session.listener());
  }

  /** Indexes the commits that are missing, in the order given, which has parents first. */
  static void index(Session session, List<RevCommit> commits) {
    List<RevCommit> missing = session.indexer().missing(commits);
    if (missing.size() < LEAST_COMMITS) {
      session.indexer().index(missing);
      return;
    }
    try (Bulk bulk = new Bulk(session, session.graph())) {
      for (int i = 0; i < missing.size(); i++) {
        session.listener().progress(Indexer.TASK, i, missing.size());
        bulk.indexer().index(missing.get(i));
        bulk.relieve();
      }
      bulk.finish();
      session.listener().progress(Indexer.TASK, missing.size(), missing.size());
    }
  }

  Indexer indexer() {
    return indexer;
  }

  /** Stores the batch if it is full, and starts another. */
  void relieve() {
    if (batch.isFull()) {
      store();
      archive.close();
      archive = session.openArchive();
      batch = archive.batch();
      indexer = new Indexer(batch, graph, session.localSettings(), session.listener());
    }
  }

  private void store() {
    session.listener().progress(STORING, 0, 1);
    batch.finish();
    session.listener().progress(STORING, 1, 1);
  }

  void finish() {
    store();
    session.refreshArchive();
  }

  @Override
  public void close() {
    archive.close();
  }
}
