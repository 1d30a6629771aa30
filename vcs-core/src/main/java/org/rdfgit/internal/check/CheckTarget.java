package org.rdfgit.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Listener;
import org.rdfgit.Place;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.naming.PrefixChoice;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.sparql.ArchiveDataset;
import org.rdfgit.internal.sparql.SpecialGraphs;
import org.rdfgit.internal.term.Prefixes;

/** A commit, or a tree that is about to become one, as the checks see it. */
public final class CheckTarget {
  /** An earlier dataset, and what people call it. */
  public record Release(String name, Dataset dataset) {}

  private final ArchiveManager archives;
  private final Indexer indexer;
  private final CommitGraph graph;
  private final Dataset dataset;
  private final List<RevCommit> parents;
  private final Supplier<Optional<Release>> release = Lazy.of(() -> Uncheck.get(this::findRelease));

  /** The commit, unless it is not made yet. */
  private Optional<RevCommit> commit = Optional.empty();

  private Optional<String> since = Optional.empty();
  private Map<String, RevCommit> pendingTags = Map.of();
  private Optional<DatasetTree> rules = Optional.empty();
  private boolean incoming;

  /** Makes the target of a dataset that is not committed, in an indexer's archive. */
  public CheckTarget(
      ArchiveManager archives, Indexer indexer, Dataset dataset, List<RevCommit> parents) {
    this.archives = archives;
    this.indexer = indexer;
    this.dataset = dataset;
    this.parents = parents;
    graph = indexer.graph();
  }

  /** Makes the target of a commit, or of a working tree that has the commit's dataset. */
  public static CheckTarget of(ArchiveManager archives, RevCommit commit, Dataset dataset) {
    CheckTarget target =
        new CheckTarget(archives, archives.indexer(), dataset, archives.graph().parents(commit));
    target.commit = Optional.of(commit);
    return target;
  }

  /** Names the release to compare with, in place of the last tag. */
  public void since(String revision) {
    since = Optional.of(revision);
  }

  /** Counts tags that are about to be made as releases too. */
  public CheckTarget withTags(Map<String, RevCommit> tags) {
    pendingTags = tags;
    return this;
  }

  /** Applies the rules of another tree, in place of the dataset's own. */
  public CheckTarget withRules(DatasetTree other) {
    rules = Optional.of(other);
    return this;
  }

  /** Returns the target of this tree as the rules would read it too, if that may differ. */
  public Optional<CheckTarget> asRulesReadIt() {
    return JointDataset.of(indexer, dataset, rules())
        .map(
            joint -> {
              CheckTarget other = new CheckTarget(archives, indexer, joint, parents);
              other.commit = commit;
              other.since = since;
              other.incoming = incoming;
              return other.withTags(pendingTags).withRules(rules());
            });
  }

  /** Marks it as about to be accepted: only its changes matter, and only causes name commits. */
  public CheckTarget incoming() {
    incoming = true;
    return this;
  }

  public Dataset dataset() {
    return dataset;
  }

  /** Returns the tree that has the settings, shapes, queries and accepted findings to apply. */
  public DatasetTree rules() {
    return rules.orElse(dataset.source());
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
    LastRelease last = LastRelease.before(graph, parents, pendingTags);
    if (last.tag().isEmpty() && commit.filter(graph::isShallowBoundary).isPresent()) {
      throw LastRelease.hidden();
    }
    return last.toCompareWith(listener())
        .map(tag -> new Release(tag.name(), indexer.dataset(tag.commit())));
  }

  /** Returns a dataset for Jena, whose default graph is the union of all its graphs. */
  public ArchiveDataset forJena(Dataset data) {
    return new ArchiveDataset(
        data.quads(), true, data.metadata().prefixes(), new SpecialGraphs(indexer, archives));
  }

  /** Returns what finds where a statement of a dataset stands, if its layout has such places. */
  public Function<IdQuad, Optional<Place>> places(Dataset data) {
    return indexer.layoutOf(data.source()).places(data.source());
  }

  /** Returns a new search for the commits behind findings. */
  public CommitSearch commits() {
    return new CommitSearch(
        archives, indexer, dataset, commit.map(List::of).orElse(parents), incoming);
  }

  /** Replaces a file in the working tree's {@code .rdfgit} folder. */
  public void writeSetting(String path, String text) {
    Path file = graph.repository().getWorkTree().toPath().resolve(path);
    if (!Files.isDirectory(Objects.requireNonNull(file.getParent()), LinkOption.NOFOLLOW_LINKS)) {
      throw Errors.badFile(path, "its folder is missing, or is a link");
    }
    Uncheck.run(() -> DurableFiles.replace(file, text.getBytes(UTF_8)));
  }

  /**
   * Returns the prefixes for a query that does not declare them. They are those of the data that
   * the rules came with, since binding one anew would leave the query with nothing to find.
   */
  public PrefixChoice prefixes() {
    return PrefixChoice.of(datasetOfRules(), indexer);
  }

  /** Likewise, for the names in the list of accepted findings. */
  public Prefixes rulesPrefixes() {
    return datasetOfRules().metadata().prefixes();
  }

  private Dataset datasetOfRules() {
    Optional<RevCommit> other = rules.flatMap(DatasetTree::commit).map(graph::parse);
    return other.isPresent() ? indexer.tolerating(other) : dataset;
  }
}
