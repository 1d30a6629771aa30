package org.rdfgit.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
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
import org.rdfgit.Listener;
import org.rdfgit.Place;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.RefReader;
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

  /** Names the release to compare with, in place of the nearest tag. */
  public void since(String revision) {
    since = Optional.of(revision);
  }

  /** Counts tags that are about to be made as releases too. */
  public CheckTarget withTags(Map<String, RevCommit> tags) {
    pendingTags = tags;
    return this;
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
    if (!Files.isDirectory(file.getParent(), LinkOption.NOFOLLOW_LINKS)) {
      throw Errors.badFile(path, "its folder is missing, or is a link");
    }
    Uncheck.run(() -> DurableFiles.replace(file, text.getBytes(UTF_8)));
  }

  /** Returns the dataset's prefixes, for a query that does not declare them. */
  public PrefixChoice prefixes() {
    return PrefixChoice.of(dataset, indexer);
  }
}
