package org.rdfgit.internal.repo;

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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.Place;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.CommitSeries;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.sparql.ArchiveDataset;

/** A commit, or a tree that is about to become one, as the checks see it. */
final class Examinee implements CheckTarget {
  /** Finding who brought something in waits for no more commits than this to be indexed. */
  private static final int MOST_TO_INDEX = 100;

  private final Session session;
  private final Indexer indexer;
  private final CommitGraph graph;
  private final Dataset dataset;
  private final List<RevCommit> parents;
  private final Supplier<Optional<Release>> release = Lazy.of(() -> Uncheck.get(this::findRelease));
  private final Supplier<CommitSeries> past = Lazy.of(this::indexPast);
  private final Supplier<Function<IdQuad, Optional<Place>>> places;

  /** The commit, unless it is not made yet. */
  Optional<RevCommit> commit = Optional.empty();

  Optional<String> since = Optional.empty();

  /** Tags that are about to be made. */
  Map<RevCommit, String> comingTags = Map.of();

  /** Whether it is on its way in, so that only what it brings matters and nobody asks who did. */
  boolean arriving;

  Examinee(Session session, Indexer indexer, Dataset dataset, List<RevCommit> parents) {
    this.session = session;
    this.indexer = indexer;
    this.dataset = dataset;
    this.parents = parents;
    graph = indexer.graph();
    places = Lazy.of(() -> indexer.layoutOf(dataset.source()).places(dataset.source()));
  }

  static Examinee of(Session session, RevCommit commit) {
    Examinee examinee =
        new Examinee(
            session,
            session.indexer(),
            session.indexer().dataset(commit),
            Stream.of(commit.getParents()).map(session.graph()::parse).toList());
    examinee.commit = Optional.of(commit);
    return examinee;
  }

  @Override
  public Dataset dataset() {
    return dataset;
  }

  @Override
  public Archive archive() {
    return indexer.archive();
  }

  @Override
  public Dataset parent() {
    return indexer.dataset(parents.stream().findFirst());
  }

  @Override
  public List<UnreadableFile> unreadable() {
    Tree old = graph.tree(parents.stream().findFirst());
    return dataset.metadata().unreadable().stream()
        .filter(
            file ->
                !arriving
                    || commit.isPresent()
                    || old.get(file.path()).filter(blob -> blob.id().equals(file.blob())).isEmpty())
        .toList();
  }

  @Override
  public Optional<Release> release() {
    return release.get();
  }

  private Optional<Release> findRelease() throws IOException {
    if (since.isPresent()) {
      return Optional.of(
          new Release(since.get(), indexer.dataset(graph.resolveOrPosition(since.get()))));
    }
    Map<String, String> tags = new HashMap<>();
    new GitRefs(session).tags().forEach(tag -> tags.put(tag.commit(), tag.name()));
    comingTags.forEach((tagged, name) -> tags.put(tagged.name(), name));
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

  @Override
  public ArchiveDataset forJena(Dataset data) {
    return new ArchiveDataset(
        data.quads(), true, data.metadata().prefixes(), GitCatalog.graphs(session, indexer));
  }

  @Override
  public Optional<Place> placeOf(IdQuad statement) {
    return places.get().apply(statement);
  }

  private Optional<RevCommit> tip() {
    return commit.or(() -> parents.stream().findFirst()).filter(unused -> !arriving);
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
    return new CommitSeries(commits, versions, session.archive().timeline(versions));
  }

  @Override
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

  @Override
  public Optional<Commit> brokenSince(String path) {
    Optional<RevCommit> first = Optional.empty();
    for (Optional<RevCommit> at = tip();
        at.isPresent() && indexer.dataset(at).metadata().unreadable(path).isPresent();
        at = graph.firstParent(at.get())) {
      first = at;
    }
    return first.map(graph::describe);
  }
}
