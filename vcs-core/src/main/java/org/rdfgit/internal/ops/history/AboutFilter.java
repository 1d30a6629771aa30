package org.rdfgit.internal.ops.history;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.LogOptions;
import org.rdfgit.Rename;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.Occurrence;
import org.rdfgit.internal.archive.VersionSet;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.CommitSeries;
import org.rdfgit.internal.indexing.Timelines;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.naming.NameSource;
import org.rdfgit.internal.naming.PrefixChoice;
import org.rdfgit.internal.naming.ResourceNames;
import org.rdfgit.internal.term.Terms;

/** Keeps the commits that changed a resource, as the flips of its statements tell. */
public final class AboutFilter {
  /** The statements that describe an IRI in any version of a series. */
  private record Description(List<VersionSet> statements, BitSet flips) {
    static Description of(int term, CommitSeries series, Dictionary dictionary) {
      Comparator<Occurrence> order = Comparator.comparing(Occurrence::quad);
      List<VersionSet> statements =
          ResourceDescription.of(term, series.timeline()::find, Occurrence::quad, order, dictionary)
              .stream()
              .map(occurrence -> new VersionSet(occurrence.flips()))
              .toList();
      BitSet flips = new BitSet();
      statements.forEach(versions -> versions.flips().forEach((int version) -> flips.set(version)));
      return new Description(statements, flips);
    }

    /** No version has the index -1, which stands for the empty dataset before a first commit. */
    boolean differs(int own, int other) {
      return other == own - 1
          ? flips.get(own)
          : statements.stream()
              .anyMatch(versions -> versions.contains(own) != versions.contains(other));
    }
  }

  private AboutFilter() {}

  /**
   * Filters a log. As in Git, a merge stays only if it differs from each of its parents.
   *
   * @param followRenames whether the resource's other IRIs count too
   * @return the commits in their order, each with how it renamed the resource
   */
  public static Map<RevCommit, List<Rename>> apply(
      ArchiveManager archives, Timelines timelines, LogOptions options, boolean followRenames)
      throws IOException {
    CommitGraph graph = archives.graph();
    List<RevCommit> commits = LogWalk.walk(graph, options).map(graph::parse).toList();
    if (commits.isEmpty()) {
      return Map.of();
    }
    long mostParents = options.firstParent() ? 1 : Long.MAX_VALUE;
    Map<RevCommit, List<RevCommit>> parents = new LinkedHashMap<>();
    commits.forEach(
        commit -> parents.put(commit, graph.parents(commit).stream().limit(mostParents).toList()));
    Set<RevCommit> withParents = new LinkedHashSet<>(commits);
    parents.values().forEach(withParents::addAll);
    CommitSeries series = timelines.of(List.copyOf(withParents));
    String about = options.about().orElseThrow();
    String resource = resource(about, archives, commits.get(0), series);
    Dictionary dictionary = archives.archive().dictionary();
    int asked = dictionary.find(resource);
    Description description = Description.of(asked, series, dictionary);
    // Programs, such as the server, ask by full IRI about whatever the data refers to.
    if (description.statements().isEmpty()
        && !about.equals(resource)
        && NameSource.of(dictionary, series.timeline()).has(resource)) {
      archives
          .listener()
          .warning("these commits only refer to " + about + ", and say nothing about it");
    }
    Map<RevCommit, Integer> indexes = new HashMap<>();
    series.commits().forEach(commit -> indexes.put(commit, indexes.size()));
    Function<RevCommit, Integer> index = commit -> requireNonNull(indexes.get(commit));
    TermLineage lineage = new TermLineage(archives, series, index, parents);
    if (followRenames && Terms.isIri(resource)) {
      lineage.follow(asked);
    }
    Map<Integer, Description> others = new HashMap<>();
    lineage.terms().stream()
        .filter(term -> term != asked)
        .forEach(term -> others.put(term, Description.of(term, series, dictionary)));
    BiPredicate<RevCommit, RevCommit> differ =
        (commit, parent) ->
            description.differs(index.apply(commit), index.apply(parent))
                || others.entrySet().stream()
                    .filter(
                        other ->
                            lineage.standsFor(other.getKey(), commit)
                                || lineage.standsFor(other.getKey(), parent))
                    .anyMatch(
                        other ->
                            other.getValue().differs(index.apply(commit), index.apply(parent)));
    Map<RevCommit, List<Rename>> kept = new LinkedHashMap<>();
    parents.forEach(
        (commit, own) -> {
          if (own.isEmpty()
              ? description.differs(index.apply(commit), -1)
                  || others.keySet().stream().anyMatch(term -> lineage.standsFor(term, commit))
              : own.stream().allMatch(parent -> differ.test(commit, parent))) {
            kept.put(commit, lineage.renamesIn(commit));
          }
        });
    return kept;
  }

  private static String resource(
      String text, ArchiveManager archives, RevCommit newest, CommitSeries series) {
    Dataset dataset = archives.indexer().inHistory(Optional.of(newest));
    Dictionary dictionary = archives.archive().dictionary();
    NameSource all = NameSource.of(dictionary, series.timeline());
    PrefixChoice prefixes =
        PrefixChoice.of(List.of(dataset.metadata()), () -> all, archives.listener());
    return new ResourceNames(prefixes, new NameSource(dictionary, dataset.quads()), () -> all)
        .subjectOfChanges(text);
  }
}
