package org.rdfgit.internal.ops.history;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.LogOptions;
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

/** Keeps the commits that changed a resource, as the flips of its statements tell. */
public final class AboutFilter {
  private AboutFilter() {}

  /** Filters a log. As in Git, a merge stays only if it differs from each of its parents. */
  public static List<RevCommit> apply(
      ArchiveManager archives, Timelines timelines, LogOptions options) throws IOException {
    CommitGraph graph = archives.graph();
    List<RevCommit> commits = LogWalk.walk(graph, options).map(graph::parse).toList();
    if (commits.isEmpty()) {
      return commits;
    }
    long mostParents = options.firstParent() ? 1 : Long.MAX_VALUE;
    Function<RevCommit, Stream<RevCommit>> parents =
        commit -> graph.parents(commit).stream().limit(mostParents);
    Set<RevCommit> withParents = new LinkedHashSet<>(commits);
    commits.stream().flatMap(parents).forEach(withParents::add);
    CommitSeries series = timelines.of(List.copyOf(withParents));
    String about = options.about().orElseThrow();
    String resource = resource(about, archives, commits.get(0), series);
    List<VersionSet> statements =
        versionsOfStatements(resource, series, archives.archive().dictionary());
    // Programs, such as the server, ask by full IRI about whatever the data refers to.
    if (statements.isEmpty()
        && !about.equals(resource)
        && NameSource.of(archives.archive().dictionary(), series.timeline()).has(resource)) {
      archives
          .listener()
          .warning("these commits only refer to " + about + ", and say nothing about it");
    }
    BitSet flips = new BitSet();
    statements.forEach(versions -> versions.flips().forEach((int version) -> flips.set(version)));
    Map<RevCommit, Integer> indexes = new HashMap<>();
    series.commits().forEach(commit -> indexes.put(commit, indexes.size()));
    ToIntFunction<RevCommit> index = commit -> requireNonNull(indexes.get(commit));
    List<RevCommit> kept = new ArrayList<>();
    for (RevCommit commit : commits) {
      int own = index.applyAsInt(commit);
      // No version has the index -1, which stands for the empty dataset before a first commit.
      IntStream others =
          commit.getParentCount() == 0 ? IntStream.of(-1) : parents.apply(commit).mapToInt(index);
      if (others.allMatch(
          other -> other == own - 1 ? flips.get(own) : differ(statements, own, other))) {
        kept.add(commit);
      }
    }
    return List.copyOf(kept);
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

  private static List<VersionSet> versionsOfStatements(
      String resource, CommitSeries series, Dictionary dictionary) {
    int id = dictionary.find(resource);
    Comparator<Occurrence> order = Comparator.comparing(Occurrence::quad);
    List<Occurrence> found =
        ResourceDescription.of(id, series.timeline()::find, Occurrence::quad, order, dictionary);
    return found.stream().map(occurrence -> new VersionSet(occurrence.flips())).toList();
  }

  private static boolean differ(List<VersionSet> statements, int one, int other) {
    return statements.stream()
        .anyMatch(versions -> versions.contains(one) != versions.contains(other));
  }
}
