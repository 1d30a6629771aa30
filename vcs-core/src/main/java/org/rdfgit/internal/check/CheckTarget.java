package org.rdfgit.internal.check;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.Listener;
import org.rdfgit.Place;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.RefReader;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.CommitSeries;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.naming.PrefixChoice;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.sparql.ArchiveDataset;
import org.rdfgit.internal.sparql.SpecialGraphs;

/** A commit, or a tree that is about to become one, as the checks see it. */
public final class CheckTarget {
  /** An earlier dataset, and what people call it. */
  public record Release(String name, Dataset dataset) {}

  /** Finding who brought something in waits for no more commits than this to be indexed. */
  private static final int MOST_TO_INDEX = 100;

  private final ArchiveManager archives;
  private final Indexer indexer;
  private final CommitGraph graph;
  private final Dataset dataset;
  private final List<RevCommit> parents;
  private final Supplier<Optional<Release>> release = Lazy.of(() -> Uncheck.get(this::findRelease));
  private final Supplier<CommitSeries> past = Lazy.of(this::indexPast);
  private final Supplier<Function<IdQuad, Optional<Place>>> places;

  /** The commit, unless it is not made yet. */
  private Optional<RevCommit> commit = Optional.empty();

  private Optional<String> since = Optional.empty();
  private Map<String, RevCommit> pendingTags = Map.of();
  private boolean incoming;

  /** Makes the target of a dataset that is not committed, in an indexer's archive. */
  public CheckTarget(
      ArchiveManager archives, Indexer indexer, Dataset dataset, List<RevCommit> parents) {
    this.archives = archives;
    this.indexer = indexer;
    this.dataset = dataset;
    this.parents = parents;
    graph = indexer.graph();
    places = Lazy.of(() -> indexer.layoutOf(dataset.source()).places(dataset.source()));
  }

  /** Makes the target of a commit, or of a working tree that has the commit's dataset. */
  public static CheckTarget of(ArchiveManager archives, RevCommit commit, Dataset dataset) {
    CheckTarget target =
        new CheckTarget(archives, archives.indexer(), dataset, archives.graph().parents(commit));
    target.commit = Optional.of(commit);
    return target;
  }

  /** Names the release to compare with, in place of the nearest tag. */
  public void since(String revision) {
    since = Optional.of(revision);
  }

  /** Counts tags that are about to be made as releases too. */
  public CheckTarget withTags(Map<String, RevCommit> tags) {
    pendingTags = tags;
    return this;
  }

  /** Marks it as about to be accepted: only its changes matter, and findings name no commit. */
  public CheckTarget incoming() {
    incoming = true;
    return this;
  }

  public Dataset dataset() {
    return dataset;
  }

  /** Returns the tree that has the settings, shapes, queries and accepted findings to apply. */
  public DatasetTree rules() {
    return dataset.source();
  }

  public Listener listener() {
    return indexer.listener();
  }

  public Archive archive() {
    return indexer.archive();
  }

  /** Returns the dataset of the first parent, or the empty one. */
  public Dataset parent() {
    return indexer.tolerating(parents.stream().findFirst());
  }

  /** Returns the files that do not parse. A commit being made answers only for those it changes. */
  public List<UnreadableFile> unreadable() {
    Tree old = graph.tree(parents.stream().findFirst());
    Predicate<UnreadableFile> changed =
        file -> old.get(file.path()).filter(blob -> blob.id().equals(file.blob())).isEmpty();
    List<UnreadableFile> files = dataset.metadata().unreadable();
    return incoming && commit.isEmpty()
        ? files.stream().filter(changed).toList()
        : List.copyOf(files);
  }

  /** Returns the release to compare with, if any. It fails in a clone that hides it. */
  public Optional<Release> release() {
    return release.get();
  }

  private Optional<Release> findRelease() throws IOException {
    if (since.isPresent()) {
      return Optional.of(new Release(since.get(), indexer.dataset(since.get())));
    }
    Map<String, String> tags = new HashMap<>();
    new RefReader(graph).list(Constants.R_TAGS).forEach(tag -> tags.put(tag.commit(), tag.name()));
    pendingTags.forEach((name, tagged) -> tags.put(tagged.name(), name));
    boolean hidden = commit.filter(graph::isShallowBoundary).isPresent();
    // Breadth first, so that the nearest is found whatever the dates say.
    Set<RevCommit> seen = new HashSet<>(parents);
    for (Deque<RevCommit> open = new ArrayDeque<>(parents); !open.isEmpty(); ) {
      RevCommit at = graph.parse(open.remove());
      String tag = tags.get(at.name());
      if (tag != null) {
        return Optional.of(new Release(tag, indexer.dataset(at)));
      }
      hidden |= at.getParentCount() == 0 && graph.isShallowBoundary(at);
      Stream.of(at.getParents()).filter(seen::add).forEach(open::add);
    }
    if (hidden) {
      throw Errors.badInput(
          "this shallow clone hides the release to compare with",
          "Fetch it: git fetch --unshallow --tags",
          "In CI, set the depth of the checkout to 0.");
    }
    return Optional.empty();
  }

  /** Returns a dataset for Jena, whose default graph is the union of all its graphs. */
  public ArchiveDataset forJena(Dataset data) {
    return new ArchiveDataset(
        data.quads(), true, data.metadata().prefixes(), new SpecialGraphs(indexer, archives));
  }

  /** Returns where a statement stands, if the layout has such a place. */
  public Optional<Place> placeOf(IdQuad statement) {
    return places.get().apply(statement);
  }

  private Optional<RevCommit> tip() {
    return commit.or(() -> parents.stream().findFirst()).filter(unused -> !incoming);
  }

  private CommitSeries indexPast() {
    List<RevCommit> line = graph.line(tip().orElseThrow());
    List<RevCommit> missing = indexer.missing(line);
    List<RevCommit> commits =
        missing.size() <= MOST_TO_INDEX
            ? line
            : line.subList(line.indexOf(missing.get(missing.size() - MOST_TO_INDEX)), line.size());
    indexer.index(commits);
    List<ArchivedVersion> versions = indexer.versions(commits);
    return new CommitSeries(commits, versions, archives.archive().timeline(versions));
  }

  /** Returns the last commit that changed a match of a pattern, if that is known. */
  public Optional<Commit> lastChange(IdPattern pattern) {
    if (tip().isEmpty()
        || dataset.pending().cursor().stream().anyMatch(change -> pattern.matches(change.quad()))) {
      return Optional.empty();
    }
    CommitSeries line = past.get();
    return line.timeline().find(pattern).stream()
        .flatMap(found -> found.flips().intStream().boxed())
        .filter(version -> version < line.commits().size())
        .max(Comparator.naturalOrder())
        .map(line.commits()::get)
        .filter(
            found ->
                !found.equals(line.commits().get(0))
                    || (found.getParentCount() == 0 && !graph.isShallowBoundary(found)))
        .map(graph::describe);
  }

  /** Returns the commit since which a file has not parsed, if that is known. */
  public Optional<Commit> brokenSince(String path) {
    Optional<RevCommit> first = Optional.empty();
    for (Optional<RevCommit> at = tip();
        at.isPresent() && indexer.inHistory(at).metadata().unreadable(path).isPresent();
        at = graph.firstParent(at.get())) {
      first = at;
    }
    return first.map(graph::describe);
  }

  /** Returns the dataset's prefixes, for a query that does not declare them. */
  public PrefixChoice prefixes() {
    return PrefixChoice.of(dataset, indexer);
  }
}
