package org.rdfgit.internal.repo;

import java.util.List;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.archive.StoredArchive;
import org.rdfgit.internal.archive.Timeline;
import org.rdfgit.internal.base.Recent;

/** Prepares first-parent lines for queries over history, and keeps the last few. */
final class Timelines {
  private record Key(StoredArchive archive, RevCommit tip) {}

  private final Session session;
  private final Recent<Key, Timeline> recent = new Recent<>(4);
  private final Recent<Key, List<RevCommit>> indexed = new Recent<>(4);

  Timelines(Session session) {
    this.session = session;
  }

  /**
   * Returns the line that ends at a commit. Indexing it may pack the archive, so ids come after.
   */
  Timeline of(RevCommit tip) {
    List<RevCommit> line =
        indexed.get(
            new Key(session.archive(), tip),
            unused -> {
              List<RevCommit> commits = session.graph().line(tip);
              Bulk.index(session, commits);
              return commits;
            });
    return recent.get(
        new Key(session.archive(), tip),
        key -> key.archive().timeline(session.indexer().versions(line)));
  }
}
