package org.rdfgit.internal.ops.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Rename;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.Occurrence;
import org.rdfgit.internal.base.LruCache;
import org.rdfgit.internal.diff.Renames;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.CommitSeries;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.term.Nodes;

/**
 * The other IRIs that a term has in some commits, and in which of them each stands for it. An IRI
 * that was given to another term before or afterwards does not stand for it there.
 *
 * <p>Only the commits at which one of the IRIs appears or disappears are examined for renames.
 */
final class TermLineage {
  private record Visit(int term, RevCommit commit) {}

  private final ArchiveManager archives;
  private final CommitSeries series;
  private final Function<RevCommit, Integer> index;
  private final Map<RevCommit, List<RevCommit>> parents;
  private final Map<RevCommit, List<RevCommit>> children = new HashMap<>();
  private final Map<Integer, BitSet> described = new HashMap<>();
  private final Map<Integer, BitSet> visited = new LinkedHashMap<>();
  private final Map<RevCommit, Set<Rename>> renames = new HashMap<>();
  private final LruCache<List<RevCommit>, Renames> detected = new LruCache<>(8);
  private final Deque<Visit> open = new ArrayDeque<>();

  /**
   * Starts with no term.
   *
   * @param index gives a commit's index in the series
   * @param parents those that count, for each commit of the log
   */
  TermLineage(
      ArchiveManager archives,
      CommitSeries series,
      Function<RevCommit, Integer> index,
      Map<RevCommit, List<RevCommit>> parents) {
    this.archives = archives;
    this.series = series;
    this.index = index;
    this.parents = parents;
    parents.forEach(
        (child, all) ->
            all.forEach(
                parent -> children.computeIfAbsent(parent, key -> new ArrayList<>()).add(child)));
  }

  /**
   * Follows, in both directions, what an IRI stands for at the newest commits. If those lack it,
   * that is whatever it ever stood for.
   */
  void follow(int term) {
    List<RevCommit> all = series.commits().stream().filter(commit -> has(term, commit)).toList();
    List<RevCommit> tips = all.stream().filter(commit -> !children.containsKey(commit)).toList();
    (tips.isEmpty() ? all : tips).forEach(commit -> visit(term, commit));
    for (Visit visit; (visit = open.poll()) != null; ) {
      for (RevCommit parent : parentsOf(visit.commit())) {
        goBack(visit.term(), visit.commit(), parent);
      }
      if (has(visit.term(), visit.commit())) {
        for (RevCommit child : children.getOrDefault(visit.commit(), List.of())) {
          goOn(visit.term(), visit.commit(), child);
        }
      }
    }
  }

  /** Returns the IRIs that were found. */
  Collection<Integer> terms() {
    return visited.keySet();
  }

  /** Tells whether a commit describes the term under an IRI. */
  boolean standsFor(int term, RevCommit commit) {
    BitSet commits = visited.get(term);
    return commits != null && commits.get(index.apply(commit)) && has(term, commit);
  }

  List<Rename> renamesIn(RevCommit commit) {
    return List.copyOf(renames.getOrDefault(commit, Set.of()));
  }

  private void goBack(int term, RevCommit commit, RevCommit parent) {
    if (has(term, commit) && parentsOf(commit).stream().noneMatch(any -> has(term, any))) {
      int old = between(parent, commit).origin(term);
      note(old, term, commit);
      visit(old, parent);
      return;
    }
    // Before it was renamed away, the IRI stood for another term.
    int other = successor(term, parent, commit);
    note(term, other, commit);
    if (other == term) {
      visit(term, parent);
    }
  }

  private void goOn(int term, RevCommit commit, RevCommit child) {
    int now = successor(term, commit, child);
    note(term, now, child);
    if (has(now, child)) {
      visit(now, child);
    }
  }

  private int successor(int term, RevCommit parent, RevCommit commit) {
    return has(term, parent) && !has(term, commit) && !wentOnOtherBranch(term, parent, commit)
        ? between(parent, commit).follow(term)
        : term;
  }

  /** A merge is not where a term goes if the other branch had it and lost it. */
  private boolean wentOnOtherBranch(int term, RevCommit parent, RevCommit merge) {
    return parentsOf(merge).stream()
        .filter(other -> !has(term, other))
        .flatMap(other -> Uncheck.get(() -> archives.graph().mergeBases(parent, other)).stream())
        .anyMatch(
            base -> (parents.containsKey(base) || children.containsKey(base)) && has(term, base));
  }

  private List<RevCommit> parentsOf(RevCommit commit) {
    return parents.getOrDefault(commit, List.of());
  }

  private Renames between(RevCommit parent, RevCommit commit) {
    return detected.get(
        List.of(parent, commit), key -> new CommitRenames(archives, parent, commit).detect());
  }

  private void note(int old, int now, RevCommit commit) {
    if (old != now) {
      Dictionary dictionary = archives.archive().dictionary();
      renames
          .computeIfAbsent(commit, key -> new LinkedHashSet<>())
          .add(new Rename(Nodes.decode(dictionary.term(old)), Nodes.decode(dictionary.term(now))));
    }
  }

  private void visit(int term, RevCommit commit) {
    BitSet commits = visited.computeIfAbsent(term, key -> new BitSet());
    if (!commits.get(index.apply(commit))) {
      commits.set(index.apply(commit));
      open.add(new Visit(term, commit));
    }
  }

  private boolean has(int term, RevCommit commit) {
    return described.computeIfAbsent(term, this::describingVersions).get(index.apply(commit));
  }

  private BitSet describingVersions(int term) {
    BitSet versions = new BitSet();
    series
        .timeline()
        .find(IdPattern.subject(term))
        .map(Occurrence::flips)
        .forEach(
            flips -> {
              for (int i = 0; i < flips.size(); i += 2) {
                versions.set(flips.getInt(i), flips.getInt(i + 1));
              }
            });
    return versions;
  }
}
