package org.rdfgit.internal.ops.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.DatasetLayout;
import org.rdfgit.LogOptions;
import org.rdfgit.RevisionRange;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.FileNames;

/**
 * The commits that changed some files. As in Git, a merge that has the files of one of its parents
 * is left out, and only that parent is followed. Trees are compared as the log is read.
 */
public final class PathLog {
  private final ArchiveManager archives;
  private final CommitGraph graph;
  private final LogOptions options;
  private final Settings settings;
  private final SelectedFiles files;

  /** The commits of the ranges, in the order of the log. */
  private final List<RevCommit> commits;

  /** Those, and the commits that the ranges name as their lower ends. */
  private final Set<RevCommit> relevant;

  private final List<RevCommit> childrenFirst;
  private final Iterator<RevCommit> undecided;
  private final Set<RevCommit> reached = new HashSet<>();

  /** For each commit that is decided on, the parents to follow. */
  private final Map<RevCommit, List<RevCommit>> followed = new HashMap<>();

  private final Set<RevCommit> listed = new HashSet<>();

  private PathLog(ArchiveManager archives, LogOptions options) throws IOException {
    this.archives = archives;
    this.options = options;
    graph = archives.graph();
    settings = archives.localSettings();
    files = new SelectedFiles(options.paths(), settings.files().sources());
    commits = walk(options);
    relevant = new HashSet<>(commits);
    for (String range : options.ranges()) {
      relevant.addAll(lowerEnds(range));
    }
    LogOptions topological =
        new LogOptions().all(options.all()).firstParent(options.firstParent()).topological(true);
    options.ranges().forEach(topological::range);
    childrenFirst = options.topological() ? commits : walk(topological);
    undecided = childrenFirst.iterator();
    findTips();
  }

  /** Returns those among the wanted commits that changed the paths of some options. */
  public static Cursor<Commit> of(
      ArchiveManager archives, LogOptions options, Predicate<RevCommit> wanted) throws IOException {
    return new PathLog(archives, options).list(wanted);
  }

  private List<RevCommit> walk(LogOptions which) throws IOException {
    return LogWalk.walk(graph, which).map(graph::parse).toList();
  }

  private List<RevCommit> lowerEnds(String range) throws IOException {
    RevisionRange ends = RevisionRange.parse(range).orElse(null);
    if (ends == null) {
      return range.startsWith("^")
          ? List.of(graph.resolveOrPosition(range.substring(1)))
          : List.of();
    }
    RevCommit from = graph.resolveOrPosition(ends.from());
    return ends.symmetric()
        ? graph.mergeBases(from, graph.resolveOrPosition(ends.to()))
        : List.of(from);
  }

  private void findTips() throws IOException {
    reached.addAll(commits);
    commits.forEach(commit -> parents(commit).forEach(reached::remove));
    if (options.all()) {
      reached.addAll(graph.tips());
    }
    for (String range : options.ranges().size() > 1 ? options.ranges() : List.<String>of()) {
      Optional.ofNullable(LogWalk.walk(graph, new LogOptions().range(range)).next())
          .ifPresent(tip -> reached.add(graph.parse(tip)));
    }
  }

  private Cursor<Commit> list(Predicate<RevCommit> wanted) {
    // A file that the range leaves alone is no mistake.
    graph
        .tree(commits.isEmpty() ? graph.head() : Optional.of(commits.get(0)))
        .files("")
        .keySet()
        .forEach(this::note);
    Cursor<RevCommit> found = Cursor.over(commits).filter(this::isListed).filter(wanted);
    Cursor<Commit> described =
        options.topological() ? joined(found.toList()) : found.map(graph::describe);
    return () -> {
      Commit next = described.next();
      if (next == null) {
        files.warnOfUnmatched(archives.listener());
      }
      return next;
    };
  }

  private void note(String path) {
    if (settings.layout() == DatasetLayout.FILES
        ? settings.includes(path) || settings.files().isPathOfSource(path)
        : FileNames.isPatch(path)) {
      files.found(path);
    }
  }

  private boolean isListed(RevCommit commit) {
    while (!followed.containsKey(commit) && undecided.hasNext()) {
      decide(undecided.next());
    }
    return listed.contains(commit);
  }

  private void decide(RevCommit commit) {
    if (!reached.contains(commit)) {
      followed.put(commit, List.of());
      return;
    }
    List<RevCommit> parents = parents(commit);
    // A parent outside the range has a say only if no parent is inside or on its border.
    List<RevCommit> near = parents.stream().filter(relevant::contains).toList();
    Optional<RevCommit> same =
        near.stream().filter(parent -> !differs(commit, Optional.of(parent))).findFirst();
    boolean changed =
        parents.isEmpty()
            ? differs(commit, Optional.empty())
            : near.isEmpty()
                ? parents.stream().anyMatch(parent -> differs(commit, Optional.of(parent)))
                : same.isEmpty();
    if (changed) {
      listed.add(commit);
    }
    List<RevCommit> next = same.map(List::of).orElse(parents);
    followed.put(commit, next);
    reached.addAll(next);
  }

  private List<RevCommit> parents(RevCommit commit) {
    return graph.parents(commit).stream()
        .limit(options.firstParent() ? 1 : Long.MAX_VALUE)
        .toList();
  }

  private boolean differs(RevCommit commit, Optional<RevCommit> parent) {
    List<String> changed =
        graph.tree(Optional.of(commit)).changesSince(graph.tree(parent)).keySet().stream()
            .filter(path -> files.names(path) || isSourceIn(path, commit))
            .toList();
    changed.forEach(this::note);
    return !changed.isEmpty();
  }

  /** An earlier path may live on as a generated copy, after its source is deleted. */
  private boolean isSourceIn(String path, RevCommit commit) {
    return files.standsIn(path, graph.tree(Optional.of(commit)))
        && archives.indexer().at(commit).settings().includes(path);
  }

  /** Gives each commit its nearest listed ancestors as parents, so that a graph can be drawn. */
  private Cursor<Commit> joined(List<RevCommit> shown) {
    Set<RevCommit> isShown = new HashSet<>(shown);
    Map<RevCommit, List<String>> nearest = new HashMap<>();
    List<RevCommit> oldestFirst = new ArrayList<>(childrenFirst);
    Collections.reverse(oldestFirst);
    for (RevCommit commit : oldestFirst) {
      nearest.put(
          commit,
          followed.getOrDefault(commit, List.of()).stream()
              .flatMap(
                  parent ->
                      (isShown.contains(parent)
                              ? List.of(parent.name())
                              : nearest.getOrDefault(parent, List.of()))
                          .stream())
              .distinct()
              .toList());
    }
    return Cursor.over(shown)
        .map(
            commit -> {
              Commit real = graph.describe(commit);
              List<String> parents = nearest.getOrDefault(commit, List.of());
              return new Commit(
                  real.id(), parents, real.author(), real.committer(), real.message());
            });
  }
}
