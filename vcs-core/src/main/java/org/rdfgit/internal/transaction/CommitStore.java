package org.rdfgit.internal.transaction;

import java.io.IOException;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.BatchIndexer;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;

/** Where the commits of a transaction go: into Git's objects, and later into the archive. */
final class CommitStore implements AutoCloseable {
  private record Unindexed(RevCommit commit, Dataset dataset) {}

  final ArchiveManager archives;
  final ObjectBatch objects;

  /** It sees the commits that are not on disk yet. */
  final CommitGraph graph;

  private final CommitWriter writer;
  private final @Nullable BatchIndexer batch;
  private @Nullable Unindexed last;

  private CommitStore(
      ArchiveManager archives,
      ObjectBatch objects,
      CommitGraph graph,
      CommitWriter writer,
      @Nullable BatchIndexer batch) {
    this.writer = writer;
    this.archives = archives;
    this.objects = objects;
    this.graph = graph;
    this.batch = batch;
  }

  /** Returns a store that has each commit on disk at once. */
  static CommitStore direct(ArchiveManager archives) {
    Repository git = archives.graph().repository();
    CommitWriter writer = new CommitWriter(git);
    return new CommitStore(archives, new ObjectBatch(git, false), archives.graph(), writer, null);
  }

  static CommitStore batched(ArchiveManager archives, boolean packed) {
    Repository git = archives.graph().repository();
    CommitWriter writer = new CommitWriter(git);
    ObjectBatch objects = new ObjectBatch(git, packed && !writer.readsFromDisk());
    CommitGraph graph = new CommitGraph(git, objects.reader(), archives.listener());
    return new CommitStore(
        archives, objects, graph, writer, new BatchIndexer(archives, graph, true));
  }

  /** Returns a store for large commits that stay out of the archive. Each is on disk at once. */
  static CommitStore unindexed(ArchiveManager archives) {
    Repository git = archives.graph().repository();
    CommitWriter writer = new CommitWriter(git);
    ObjectBatch objects = new ObjectBatch(git, !writer.readsFromDisk());
    return new CommitStore(archives, objects, archives.graph(), writer, null);
  }

  Indexer indexer() {
    return batch == null ? archives.indexer() : batch.indexer();
  }

  /** Stores a commit in Git. */
  RevCommit save(NewCommit description, Tree tree, List<RevCommit> parents) throws IOException {
    ObjectId id = writer.write(description, tree, parents, objects);
    if (batch == null) {
      objects.flush();
    }
    return graph.parse(id);
  }

  /** Notes the commit for {@link #indexLast}. The one before it must have been indexed. */
  void setLast(RevCommit commit, Dataset dataset) {
    last = new Unindexed(commit, dataset);
  }

  /** Stores the last commit in the archive, unless that has it. In a batch, ids may change. */
  void indexLast() {
    if (last != null) {
      indexer().record(last.commit(), last.dataset());
      last = null;
      if (batch != null) {
        batch.storeIfFull();
      }
    }
  }

  /**
   * Puts every commit on disk. A batch is stored now and not after the ref has moved, since
   * building it may fail for want of memory or room; the archive is keyed by commit, so nothing
   * finds it then.
   */
  void finish() throws IOException {
    if (batch != null) {
      indexLast();
      batch.finish();
      objects.flush();
    }
  }

  @Override
  public void close() {
    try (objects) {
      if (batch != null) {
        batch.close();
      }
    }
  }
}
