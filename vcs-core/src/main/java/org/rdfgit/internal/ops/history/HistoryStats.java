package org.rdfgit.internal.ops.history;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.Metrics;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.BatchIndexer;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSource;

/** Measures one step of a history after the other, each at the cost of what it changes. */
public final class HistoryStats {
  private final Archive archive;

  /** By half its id, how often each term stands in the current dataset. */
  private int[] uses = new int[1024];

  private long vocabulary;
  private Dataset current;

  /** Measures each commit on the first-parent line of a range, oldest first. */
  public static Cursor<Metrics> along(ArchiveManager archives, String range) throws IOException {
    CommitGraph graph = archives.graph();
    List<RevCommit> line = LogWalk.line(graph, range);
    Optional<RevCommit> before = line.stream().findFirst().flatMap(graph::firstParent);
    BatchIndexer.index(archives, Stream.concat(before.stream(), line.stream()).toList(), false);
    Indexer indexer = archives.indexer();
    HistoryStats stats = new HistoryStats(indexer.archive(), indexer.inHistory(before));
    return Cursor.over(line)
        .map(commit -> stats.step(graph.describe(commit), indexer.inHistory(Optional.of(commit))));
  }

  /** Measures the whole step from one commit to another. */
  public static Metrics between(Indexer indexer, RevCommit from, RevCommit to) {
    return new HistoryStats(indexer.archive(), indexer.dataset(from))
        .step(indexer.graph().describe(to), indexer.dataset(to));
  }

  private HistoryStats(Archive archive, Dataset start) {
    this.archive = archive;
    current = start;
    start.quads().find(IdPattern.ALL).forEach(quad -> count(quad, 1));
  }

  private Metrics step(Commit commit, Dataset next) {
    Changeset changes = current.changesTo(next, archive);
    changes.added().cursor().forEach(quad -> count(quad, 1));
    long inEither = vocabulary;
    changes.removed().cursor().forEach(quad -> count(quad, -1));
    IntSet added = terms(changes.added());
    IntSet removed = terms(changes.removed());
    long changed = added.size() + removed.intStream().filter(term -> !added.contains(term)).count();
    Tally tally = new Tally();
    changes
        .cursor()
        .groups((a, b) -> a.quad().s() == b.quad().s())
        .forEach(subject -> tally.addSubject(subject, current.quads(), next.quads()));
    current = next;
    return new Metrics(
        commit,
        next.size(),
        changes.counts(),
        new Metrics.Vocabulary(inEither, changed, added.size(), removed.size()),
        new Counts(tally.entitiesAdded, tally.entitiesRemoved),
        tally.entityStatements,
        tally.updates,
        new Counts(tally.orphanAdditions, tally.orphanRemovals));
  }

  private static IntSet terms(QuadSet quads) {
    return IntOpenHashSet.toSet(
        quads.cursor().stream().flatMapToInt(quad -> IntStream.of(quad.s(), quad.p(), quad.o())));
  }

  private void count(IdQuad quad, int step) {
    for (int id : new int[] {quad.s(), quad.p(), quad.o()}) {
      uses = IntArrays.grow(uses, (id >> 1) + 1);
      vocabulary -= Integer.signum(uses[id >> 1]);
      uses[id >> 1] += step;
      vocabulary += Integer.signum(uses[id >> 1]);
    }
  }

  /** The high-level changes. Each statement counts for the first kind that it fits. */
  private static final class Tally {
    long entitiesAdded;
    long entitiesRemoved;
    long entityStatements;
    long updates;
    long orphanAdditions;
    long orphanRemovals;

    void addSubject(List<IdChange> changes, QuadSource before, QuadSource after) {
      Map<Integer, List<IdChange>> byGraph =
          changes.stream().collect(Collectors.groupingBy(change -> change.quad().g()));
      byGraph.values().forEach(inGraph -> add(inGraph, before, after));
    }

    /** Takes the changes to one subject in one graph. */
    void add(List<IdChange> changes, QuadSource before, QuadSource after) {
      IdPattern about =
          IdPattern.subject(changes.get(0).quad().s()).inGraph(changes.get(0).quad().g());
      boolean isNew = changes.stream().allMatch(IdChange::added) && !before.contains(about);
      if (isNew || (changes.stream().noneMatch(IdChange::added) && !after.contains(about))) {
        entitiesAdded += isNew ? 1 : 0;
        entitiesRemoved += isNew ? 0 : 1;
        entityStatements += changes.size();
        return;
      }
      Cursor.over(changes)
          .groups((a, b) -> a.quad().p() == b.quad().p())
          .forEach(this::addProperty);
    }

    private void addProperty(List<IdChange> changes) {
      long additions = changes.stream().filter(IdChange::added).count();
      long pairs = Math.min(additions, changes.size() - additions);
      updates += pairs;
      orphanAdditions += additions - pairs;
      orphanRemovals += changes.size() - additions - pairs;
    }
  }
}
