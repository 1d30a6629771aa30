package org.rdfgit.internal.ops.history;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.LogOptions;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.Occurrence;
import org.rdfgit.internal.archive.VersionSet;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.CommitSeries;
import org.rdfgit.internal.indexing.Timelines;
import org.rdfgit.internal.syntax.TermParser;
import org.rdfgit.internal.term.Nodes;

/** Keeps the commits that changed a resource, as the flips of its statements tell. */
public final class AboutFilter {
  private AboutFilter() {}

  /** Filters a log. As in Git, a merge stays only if it differs from each of its parents. */
  public static List<RevCommit> apply(
      ArchiveManager archives, Timelines timelines, LogOptions options) throws IOException {
    List<RevCommit> commits =
        LogWalk.walk(archives.graph(), options).map(archives.graph()::parse).toList();
    if (commits.isEmpty()) {
      return commits;
    }
    Function<RevCommit, List<RevCommit>> parents =
        commit ->
            archives.graph().parents(commit).stream()
                .limit(options.firstParent() ? 1 : Long.MAX_VALUE)
                .toList();
    CommitSeries series =
        timelines.of(
            Stream.concat(
                    commits.stream(),
                    commits.stream().flatMap(commit -> parents.apply(commit).stream()))
                .distinct()
                .toList());
    Node resource =
        TermParser.resource(
            options.about().orElseThrow(),
            archives.indexer().inHistory(commits.stream().findFirst()).metadata().prefixes());
    Dictionary dictionary = archives.archive().dictionary();
    List<VersionSet> statements =
        ResourceDescription.of(
                dictionary.find(Nodes.encode(resource)),
                series.timeline()::find,
                Occurrence::quad,
                Comparator.comparing(Occurrence::quad),
                dictionary)
            .stream()
            .map(occurrence -> new VersionSet(occurrence.flips()))
            .toList();
    BitSet flips = new BitSet();
    statements.forEach(versions -> versions.flips().forEach((int version) -> flips.set(version)));
    Map<RevCommit, Integer> indexes = new HashMap<>();
    series.commits().forEach(commit -> indexes.put(commit, indexes.size()));
    return commits.stream()
        .filter(
            commit -> {
              int own = requireNonNull(indexes.get(commit));
              // No version has the index -1, which stands for the nothing before a first commit.
              IntStream others =
                  commit.getParentCount() == 0
                      ? IntStream.of(-1)
                      : parents.apply(commit).stream()
                          .mapToInt(parent -> requireNonNull(indexes.get(parent)));
              return others.allMatch(
                  other ->
                      other == own - 1
                          ? flips.get(own)
                          : statements.stream()
                              .anyMatch(
                                  versions -> versions.contains(own) != versions.contains(other)));
            })
        .toList();
  }
}
