package org.rdfgit.internal.repo;

import static java.util.Objects.requireNonNull;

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
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.Occurrence;
import org.rdfgit.internal.archive.VersionSet;
import org.rdfgit.internal.history.ResourceDescription;
import org.rdfgit.internal.indexing.CommitSeries;
import org.rdfgit.internal.syntax.TermParser;
import org.rdfgit.internal.term.Nodes;

/** Keeps the commits that changed a resource, as the flips of its statements tell. */
final class AboutFilter {
  private AboutFilter() {}

  /**
   * Filters commits, given newest first. As in Git, a merge stays only if it differs from each of
   * its parents.
   */
  static List<RevCommit> apply(
      Session session, List<RevCommit> commits, String term, boolean firstParent) {
    if (commits.isEmpty()) {
      return commits;
    }
    Function<RevCommit, List<RevCommit>> parents =
        commit ->
            Stream.of(commit.getParents())
                .limit(firstParent ? 1 : Long.MAX_VALUE)
                .map(session.graph()::parse)
                .toList();
    CommitSeries series =
        session
            .timelines()
            .of(
                Stream.concat(
                        commits.stream(),
                        commits.stream().flatMap(commit -> parents.apply(commit).stream()))
                    .distinct()
                    .toList());
    Node resource =
        TermParser.resource(term, session.indexer().dataset(commits.get(0)).metadata().prefixes());
    Dictionary dictionary = session.archive().dictionary();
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
