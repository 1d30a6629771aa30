package org.rdfgit.internal.check;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.CommitSeries;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSource;

/** Finds the commits behind the findings of a check. */
public final class CommitSearch {
  /** On one line of commits, it waits for no more than this to be indexed. */
  private static final int MOST_TO_INDEX = 100;

  private final ArchiveManager archives;
  private final Indexer indexer;
  private final CommitGraph graph;
  private final List<RevCommit> tips;
  private final boolean incoming;
  private final Map<RevCommit, CommitSeries> lines = new HashMap<>();
  private final Supplier<Overlay> uncommitted;

  /**
   * Makes the search for a dataset.
   *
   * @param tips its commit, or else the parents of the one that it would get
   * @param incoming whether somebody waits to have it accepted, so that only causes get commits
   */
  CommitSearch(
      ArchiveManager archives,
      Indexer indexer,
      Dataset dataset,
      List<RevCommit> tips,
      boolean incoming) {
    this.archives = archives;
    this.indexer = indexer;
    this.tips = tips;
    this.incoming = incoming;
    graph = indexer.graph();
    uncommitted =
        Lazy.of(
            () -> new Overlay(QuadSource.EMPTY, dataset.pending(), indexer.archive().scratch()));
  }

  /** Tells whether a match of a pattern was added or removed since the last commit. */
  public boolean isUncommitted(IdPattern pattern) {
    return uncommitted.get().changes(pattern).next() != null;
  }

  /** Returns the last commit along first parents that changed a match of a pattern, if known. */
  public Optional<Commit> lastChange(IdPattern pattern) {
    return tips.isEmpty() || incoming || isUncommitted(pattern)
        ? Optional.empty()
        : lastChange(tips.get(0), pattern).map(graph::describe);
  }

  /** Returns the commit that brought a match of a pattern in, on whichever branch, if known. */
  public Optional<Commit> origin(IdPattern pattern) {
    // In the middle of a batch of commits, the archive has no history to ask.
    if (!indexer.equals(archives.indexer())) {
      return Optional.empty();
    }
    Optional<RevCommit> found = Optional.empty();
    for (Optional<RevCommit> tip = firstWith(pattern, tips.stream()); tip.isPresent(); ) {
      found = lastChange(tip.get(), pattern);
      tip =
          firstWith(
              pattern, found.stream().flatMap(merge -> graph.parents(merge).stream().skip(1)));
    }
    return found.map(graph::describe);
  }

  private Optional<RevCommit> firstWith(IdPattern pattern, Stream<RevCommit> commits) {
    return commits
        .filter(commit -> indexer.inHistory(Optional.of(commit)).quads().contains(pattern))
        .findFirst();
  }

  private Optional<RevCommit> lastChange(RevCommit tip, IdPattern pattern) {
    CommitSeries line = lines.computeIfAbsent(tip, this::index);
    return line.timeline().find(pattern).stream()
        .flatMap(found -> found.flips().intStream().boxed())
        .filter(version -> version < line.commits().size())
        .max(Comparator.naturalOrder())
        .map(line.commits()::get)
        .filter(
            found ->
                !found.equals(line.commits().get(0))
                    || (found.getParentCount() == 0 && !graph.isShallowBoundary(found)));
  }

  private CommitSeries index(RevCommit tip) {
    List<RevCommit> line = graph.line(tip);
    List<RevCommit> missing = indexer.missing(line);
    List<RevCommit> commits =
        missing.size() <= MOST_TO_INDEX
            ? line
            : line.subList(line.indexOf(missing.get(missing.size() - MOST_TO_INDEX)), line.size());
    indexer.index(commits);
    List<ArchivedVersion> versions = indexer.versions(commits);
    return new CommitSeries(commits, versions, archives.archive().timeline(versions));
  }

  /** Returns the commit since which a file has not parsed, if that is known. */
  public Optional<Commit> brokenSince(String path) {
    Optional<RevCommit> first = Optional.empty();
    for (Optional<RevCommit> at = tips.stream().filter(tip -> !incoming).findFirst();
        at.isPresent() && indexer.inHistory(at).metadata().unreadable(path).isPresent();
        at = graph.firstParent(at.get())) {
      first = at;
    }
    return first.map(graph::describe);
  }
}
