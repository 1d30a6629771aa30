package org.rdfgit.internal.ops.history;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.LogEntry;
import org.rdfgit.LogOptions;
import org.rdfgit.Rename;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Timelines;

/** Lists commits: all, those about a resource, those that changed some files, or both. */
public final class LogOperation {
  private LogOperation() {}

  public static Cursor<LogEntry> run(
      ArchiveManager archives, Timelines timelines, LogOptions options, boolean followRenames)
      throws IOException {
    CommitGraph graph = archives.graph();
    if (options.about().isEmpty()) {
      Cursor<Commit> commits =
          options.paths().isEmpty()
              ? LogWalk.walk(graph, options).map(graph::describe)
              : PathLog.of(archives, options, commit -> true);
      return commits.map(commit -> new LogEntry(commit, List.of()));
    }
    Map<RevCommit, List<Rename>> about =
        AboutFilter.apply(
            archives, timelines, options, followRenames && CommitRenames.areDetected(archives));
    Map<String, List<Rename>> renames = new HashMap<>();
    about.forEach((commit, own) -> renames.put(commit.name(), own));
    Cursor<Commit> commits =
        options.paths().isEmpty()
            ? Cursor.over(about.keySet()).map(graph::describe)
            : PathLog.of(archives, options, about::containsKey);
    return commits.map(
        commit -> new LogEntry(commit, renames.getOrDefault(commit.id(), List.of())));
  }
}
