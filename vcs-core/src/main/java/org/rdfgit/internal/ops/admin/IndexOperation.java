package org.rdfgit.internal.ops.admin;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.BatchIndexer;

/**
 * Indexes on request: one first-parent line after the other, so that each is a run in its chain.
 */
public final class IndexOperation {
  private IndexOperation() {}

  /** Indexes commits and their first parents. */
  public static int index(ArchiveManager archives, List<Commit> newestFirst) {
    CommitGraph graph = archives.graph();
    Set<RevCommit> wanted = new LinkedHashSet<>();
    for (Commit commit : newestFirst) {
      RevCommit parsed = graph.resolve(commit.id());
      wanted.add(parsed);
      graph.firstParent(parsed).ifPresent(wanted::add);
    }
    BatchIndexer.index(archives, graph.inLines(List.copyOf(wanted), wanted::contains), false);
    archives.setListed(wanted);
    return wanted.size();
  }

  /** Builds the archive again, and returns the number of its commits. */
  public static int reindex(ArchiveManager archives) throws IOException {
    archives.discard();
    List<RevCommit> all = archives.graph().inLines(archives.graph().reachable(), commit -> true);
    BatchIndexer.index(archives, all, true);
    return all.size();
  }
}
