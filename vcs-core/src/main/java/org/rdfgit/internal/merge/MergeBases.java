package org.rdfgit.internal.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Listener;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;

/** Finds the dataset that two commits have in common. */
public final class MergeBases {
  private final CommitGraph graph;
  private final Indexer indexer;
  private final MergeContext context;

  public MergeBases(Indexer indexer, MergeContext context) {
    this.context = context;
    graph = indexer.graph();
    this.indexer = indexer;
  }

  /**
   * Merges two commits over their merge base: of several, their merge, and of none, the empty
   * dataset.
   */
  public ThreeWayMerge merge(RevCommit ours, RevCommit theirs) throws IOException {
    Dataset base = merged(graph.mergeBases(ours, theirs));
    return ThreeWayMerge.of(
        indexer, indexer.listener(), context, base, indexer.dataset(ours), indexer.dataset(theirs));
  }

  private Dataset merged(List<RevCommit> unordered) throws IOException {
    List<RevCommit> bases =
        unordered.stream()
            .sorted(
                Comparator.comparingInt(RevCommit::getCommitTime).thenComparing(RevCommit::name))
            .toList();
    Dataset sum = indexer.dataset(bases.stream().findFirst());
    for (int i = 1; i < bases.size(); i++) {
      Dataset common = merged(bestCommonAncestors(bases.subList(0, i), bases.get(i)));
      sum =
          ThreeWayMerge.of(
                  indexer,
                  Listener.SILENT,
                  context.forBases(),
                  common,
                  sum,
                  indexer.dataset(bases.get(i)))
              .asBase();
    }
    return sum;
  }

  private List<RevCommit> bestCommonAncestors(List<RevCommit> merged, RevCommit next)
      throws IOException {
    Set<RevCommit> found = new HashSet<>();
    for (RevCommit commit : merged) {
      found.addAll(graph.mergeBases(commit, next));
    }
    List<RevCommit> best = new ArrayList<>(found);
    for (RevCommit other : found) {
      best.removeIf(one -> !one.equals(other) && Uncheck.get(() -> graph.isAncestor(one, other)));
    }
    return best;
  }
}
