package org.rdfgit.internal.indexing;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.LogOptions;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.StoredArchive;
import org.rdfgit.internal.archive.Timeline;
import org.rdfgit.internal.base.LruCache;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;

/**
 * Prepares commits for queries over history, and keeps the last few lists. Indexing them may pack
 * the archive, so a caller takes its ids only afterwards.
 */
public final class Timelines {
  /** The view is that of {@link Indexer#view}. */
  private record Key(Object view, Object commits) {}

  /** The versions of a first-parent line, oldest first. */
  public record Line(List<ArchivedVersion> versions, Timeline timeline) {}

  private final ArchiveManager archives;
  private final LruCache<Key, Line> lines = new LruCache<>(4);
  private final LruCache<Key, CommitSeries> recent = new LruCache<>(4);
  private final LruCache<Key, List<RevCommit>> indexed = new LruCache<>(4);

  public Timelines(ArchiveManager archives) {
    this.archives = archives;
  }

  private Key key(Object commits) {
    return new Key(archives.indexer().view(), commits);
  }

  /**
   * Like {@link #line}, where the commit must have all its content; see {@link Indexer#dataset}.
   */
  public Line lineOfAsked(RevCommit tip) {
    // The line first, so that the commit joins the chain of its parents.
    line(tip);
    archives.indexer().dataset(tip);
    return line(tip);
  }

  /** Returns the first-parent line that ends at a commit. */
  public Line line(RevCommit tip) {
    Optional<Line> cached = lines.peek(key(tip));
    if (cached.isPresent()) {
      return cached.get();
    }
    List<ArchivedVersion> versions =
        indexedLine(tip).orElseGet(() -> inOrder(archives.graph().line(tip)).versions());
    StoredArchive archive = archives.archive();
    return lines.get(key(tip), unused -> new Line(versions, archive.timeline(versions)));
  }

  /** Reads a line that is indexed throughout. Git is asked only where the archive's links end. */
  private Optional<List<ArchivedVersion>> indexedLine(RevCommit tip) {
    Indexer indexer = archives.indexer();
    Deque<ArchivedVersion> line = new ArrayDeque<>();
    for (Optional<RevCommit> at = Optional.of(tip);
        at.isPresent();
        at = archives.graph().firstParent(indexer.commitOf(line.getFirst()))) {
      Optional<ArchivedVersion> version = indexer.inHistoryIfIndexed(at.get());
      if (version.isEmpty()) {
        return Optional.empty();
      }
      line.addFirst(version.get());
      archives.archive().nearAncestors(version.get()).stream()
          .takeWhile(indexer::isInForce)
          .forEach(line::addFirst);
    }
    return Optional.of(List.copyOf(line));
  }

  /** Returns a commit and all its ancestors, in the order that the archive reads fastest. */
  public CommitSeries ancestry(RevCommit tip) {
    return series(tip.name(), () -> inLines(Uncheck.get(() -> log(tip))), true);
  }

  private List<RevCommit> log(RevCommit tip) throws IOException {
    CommitGraph graph = archives.graph();
    return LogWalk.walk(graph, new LogOptions().range(tip.name())).map(graph::parse).toList();
  }

  /** Returns some commits, given newest first, in the order that the archive reads fastest. */
  public CommitSeries of(List<RevCommit> commits) {
    return series(Set.copyOf(commits), () -> inLines(commits), true);
  }

  /** Returns some commits, given oldest first, in that order. */
  public CommitSeries inOrder(List<RevCommit> commits) {
    return series(commits, () -> commits, false);
  }

  private List<RevCommit> inLines(List<RevCommit> newestFirst) {
    Set<RevCommit> wanted = new HashSet<>(newestFirst);
    List<RevCommit> oldestFirst =
        new ArrayList<>(archives.graph().inLines(newestFirst, wanted::contains));
    if (oldestFirst.stream()
        .skip(1)
        .noneMatch(
            commit -> archives.graph().firstParent(commit).filter(wanted::contains).isPresent())) {
      // Scattered commits, such as releases, are lines of one each.
      Collections.reverse(oldestFirst);
    }
    return oldestFirst;
  }

  private CommitSeries series(Object name, Supplier<List<RevCommit>> source, boolean anyOrder) {
    List<RevCommit> commits =
        indexed.get(
            key(name),
            unused -> {
              List<RevCommit> all = source.get();
              BatchIndexer.index(archives, all, false);
              return all;
            });
    StoredArchive archive = archives.archive();
    return recent.get(
        key(name),
        unused -> {
          List<ArchivedVersion> versions = archives.indexer().versions(commits);
          List<Integer> order =
              new ArrayList<>(IntStream.range(0, commits.size()).boxed().toList());
          if (anyOrder) {
            order.sort(Comparator.comparing(versions::get, archive.order()));
          }
          List<ArchivedVersion> ordered = order.stream().map(versions::get).toList();
          return new CommitSeries(
              order.stream().map(commits::get).toList(), ordered, archive.timeline(ordered));
        });
  }
}
