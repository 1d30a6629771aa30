package org.rdfgit.internal.indexing;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Listener;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LfsStore;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetMetadata;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.layout.UnreadFiles;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.layout.files.FilesLayout;
import org.rdfgit.internal.layout.files.ReadAhead;
import org.rdfgit.internal.layout.patches.PatchesLayout;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.settings.FileSelection;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Prefixes;

/** Gives the dataset of any commit or tree, and indexes what the archive lacks for it. */
public final class Indexer {
  private static final String EMPTY_KEY = "empty";
  public static final String TASK = "Indexing commits";

  /** Indexing a commit that has no indexed parent. */
  public static final String FIRST_TASK = "Indexing a whole version";

  private final Archive archive;
  private final CommitGraph graph;
  private final CommitTrees trees;
  private final Settings localSettings;
  private final String localKey;

  /** Ends the key of a version that the local settings have no say in. */
  private final String ownKey;

  private final Listener listener;
  private final IncompleteVersions incomplete;
  private final FilesLayout files;
  private final Layout patches;
  private final Supplier<NodeCodec> codec;

  public Indexer(Archive archive, CommitGraph graph, Listener listener) {
    this(archive, graph, listener, FilesLayout.Parsing.CHANGED_BLOCKS);
  }

  /** Returns an indexer that parses every file whole, to check another against. */
  public static Indexer parsingWholeFiles(Archive archive, CommitGraph graph) {
    return new Indexer(archive, graph, Listener.SILENT, FilesLayout.Parsing.WHOLE_FILES);
  }

  private Indexer(
      Archive archive, CommitGraph graph, Listener listener, FilesLayout.Parsing parsing) {
    this.archive = archive;
    this.graph = graph;
    this.listener = listener;
    trees = new CommitTrees(graph, this::metadataOf);
    localSettings = trees.localSettings();
    localKey = ' ' + DigestUtils.sha256Hex(localSettings.toString()).substring(0, 16);
    // Commits of format 1 that were indexed before the sources were adopted must not be found.
    ownKey = localSettings.files().reachesIntoPast() ? " 2" : "";
    codec = Lazy.of(() -> new NodeCodec(archive.dictionary()));
    incomplete = new IncompleteVersions(archive, LfsStore.of(graph.reader()));
    files = new FilesLayout(archive, listener, parsing);
    patches = new PatchesLayout(archive, listener);
  }

  public Archive archive() {
    return archive;
  }

  /** Returns the codec of the archive, whose cache of nodes all results share. */
  public NodeCodec codec() {
    return codec.get();
  }

  public Listener listener() {
    return listener;
  }

  public CommitGraph graph() {
    return graph;
  }

  /** Returns what tells of the files that a dataset does not read. */
  public UnreadFiles unreadFiles(Dataset dataset) {
    return new UnreadFiles(dataset.source().tree(), localSettings, listener);
  }

  /** Tells of a copy that would hide changes to a tree. */
  public void reportCopy(DatasetTree source) {
    reportCopy(() -> layoutOf(source).findCopy(source));
  }

  /** Tells of a copy that hides a change between two datasets. */
  public void reportCopy(DatasetTree before, Dataset after) {
    reportCopy(() -> layoutOf(after.source()).findCopy(before, after));
  }

  private void reportCopy(Supplier<Optional<Layout.Copy>> search) {
    if (listener.wantsCopies()) {
      search.get().ifPresent(found -> listener.copied(found.path(), found.copy()));
    }
  }

  /** Picks the layout of a tree, which may differ from one commit to the next. */
  public Layout layoutOf(DatasetTree source) {
    return switch (source.settings().layout()) {
      case FILES -> files;
      case PATCHES -> patches;
    };
  }

  /** Returns a commit's dataset, or the empty one for none. */
  public Dataset dataset(Optional<RevCommit> commit) {
    if (commit.isPresent()) {
      return dataset(commit.get());
    }
    ArchivedVersion empty =
        archive
            .version(EMPTY_KEY)
            .orElseGet(
                () -> archive.start(EMPTY_KEY, QuadSet.EMPTY, DatasetMetadata.NONE.encode()));
    return new Dataset(trees.at(commit), empty);
  }

  /**
   * Returns the dataset of a commit that is asked for. Content that Git LFS lacks is fetched, and
   * is an error if it stays away.
   */
  public Dataset dataset(RevCommit commit) {
    Dataset dataset = fetched(commit);
    MissingContent.require(graph, commit, dataset);
    return dataset;
  }

  /** Like {@link #dataset(Optional)}, but content that stays away only causes a warning. */
  public Dataset tolerating(Optional<RevCommit> commit) {
    return commit.map(this::fetched).map(this::warnOfMissing).orElseGet(() -> dataset(commit));
  }

  /** Like {@link #tolerating}, for one commit among many: nothing is fetched. */
  public Dataset inHistory(Optional<RevCommit> commit) {
    return commit.map(this::read).map(this::warnOfMissing).orElseGet(() -> dataset(commit));
  }

  /** Warns, once for each path, of content that Git LFS lacks, and returns the dataset. */
  private Dataset warnOfMissing(Dataset dataset) {
    if (IncompleteVersions.isIncomplete(dataset.archived())) {
      MissingContent.warn(graph, listener, dataset);
    }
    return dataset;
  }

  /** Returns what stays the same for as long as the version of every commit does. */
  Object view() {
    return List.of(this, incomplete.looks());
  }

  private Dataset fetched(RevCommit commit) {
    Dataset dataset = read(commit);
    // A file that has arrived may name a JSON-LD context that has not.
    for (Set<String> tried = new HashSet<>();
        IncompleteVersions.isIncomplete(dataset.archived())
            && tried.add(dataset.archived().key())
            && MissingContent.fetch(dataset); ) {
      incomplete.lookAgain();
      dataset = read(commit);
    }
    return dataset;
  }

  /** If no near ancestor is indexed, a chain starts at the commit. */
  private Dataset read(RevCommit commit) {
    Optional<Dataset> known = lookUp(commit);
    if (known.isPresent()) {
      return known.get();
    }
    DatasetTree source = at(commit);
    List<RevCommit> missing = CatchUp.commitsTo(commit, source, this);
    if (missing.isEmpty()) {
      return start(source);
    }
    index(missing, this::store);
    return lookUp(commit).orElseThrow();
  }

  /** Returns the dataset of a revision, which may be a position. */
  public Dataset dataset(String revision) {
    return dataset(graph.resolveOrPosition(revision));
  }

  /** Indexes commits in the order given, which should have parents before their children. */
  public void index(List<RevCommit> commits) {
    index(commits, this::index);
  }

  private void index(List<RevCommit> commits, Consumer<RevCommit> step) {
    List<RevCommit> missing = missing(commits);
    for (int i = 0; i < missing.size(); i++) {
      listener.progress(TASK, i, missing.size());
      step.accept(missing.get(i));
      listener.progress(TASK, i + 1, missing.size());
    }
  }

  ReadAhead readAhead(List<RevCommit> commits) {
    return files.readAhead(commits.stream().map(this::at).iterator(), graph.repository());
  }

  /** Indexes a commit, as a change to its first parent if that is indexed. */
  public void index(RevCommit commit) {
    warnOfMissing(store(commit));
  }

  private Dataset store(RevCommit commit) {
    return graph
        .firstParent(commit)
        .flatMap(this::lookUp)
        .map(parent -> record(commit, fromParent(parent, commit)))
        .orElseGet(() -> read(commit));
  }

  /** Reads a commit from Git as changes to its first parent, and stores nothing. */
  public Dataset fromParent(Dataset parent, RevCommit commit) {
    DatasetTree source = at(commit);
    return parent.then(source, layoutOf(source).changes(parent, source), archive.scratch());
  }

  public List<RevCommit> missing(List<RevCommit> commits) {
    return commits.stream().filter(commit -> find(commit).isEmpty()).toList();
  }

  /** Returns the keys that a commit's version may have. */
  public List<String> keysOf(ObjectId commit) {
    return Stream.concat(
            Stream.of(commit.name() + ownKey, commit.name() + localKey),
            find(commit).map(ArchivedVersion::key).stream())
        .toList();
  }

  /** Returns the commit whose dataset a version is. */
  public RevCommit commitOf(ArchivedVersion version) {
    return graph.parse(
        ObjectId.fromString(version.key().substring(0, Constants.OBJECT_ID_STRING_LENGTH)));
  }

  /** Tells whether a version is a commit's, as the local settings have it now. */
  public boolean isInForce(ArchivedVersion version) {
    return version.key().substring(Constants.OBJECT_ID_STRING_LENGTH).equals(ownKey)
        || version.key().endsWith(localKey);
  }

  /** Returns the archived versions of commits, indexing those that lack one. */
  public List<ArchivedVersion> versions(List<RevCommit> commits) {
    return commits.stream()
        .map(
            commit ->
                inHistoryIfIndexed(commit)
                    .orElseGet(() -> inHistory(Optional.of(commit)).archived()))
        .toList();
  }

  /** Like {@link #find}, with the warning of {@link #inHistory}. */
  Optional<ArchivedVersion> inHistoryIfIndexed(RevCommit commit) {
    Optional<ArchivedVersion> found = find(commit);
    found
        .filter(IncompleteVersions::isIncomplete)
        .ifPresent(version -> warnOfMissing(new Dataset(at(commit), version)));
    return found;
  }

  private Dataset start(DatasetTree source) {
    listener.progress(FIRST_TASK, 0, 1);
    Layout.Contents whole = layoutOf(source).read(source);
    ArchivedVersion version =
        archive.start(key(source, whole.metadata()), whole.quads(), whole.metadata().encode());
    listener.progress(FIRST_TASK, 1, 1);
    return new Dataset(source, version);
  }

  /** Returns the dataset of a tree that is not committed, on top of another dataset. */
  public Dataset pending(Dataset base, Tree tree) {
    if (tree.changesSince(base.source().tree()).isEmpty()) {
      return base;
    }
    DatasetTree source = base.source().child(tree);
    Layout.Delta delta = layoutOf(source).changes(base, source);
    for (UnreadableFile file : delta.metadata().missing()) {
      // The archive has content that was pruned since. Going on would count it as a change.
      if (base.metadata().unreadable(file.path()).isEmpty()
          && Blob.same(base.source().tree().get(file.path()), tree.get(file.path()))) {
        throw file.error();
      }
    }
    return base.then(source, delta, archive.scratch());
  }

  /** Returns a dataset with changes made; see {@link Layout#apply}. */
  public Dataset apply(
      Dataset base, Changeset changes, Prefixes prefixes, List<DatasetTree> origins) {
    return after(base, layoutOf(base.source()).apply(base, changes, prefixes, origins));
  }

  /** Returns a dataset under other IRIs; see {@link Layout#rename}. */
  public Dataset rename(Dataset base, IriRenames renames, Predicate<String> paths) {
    return after(base, layoutOf(base.source()).rename(base, renames, paths));
  }

  private Dataset after(Dataset base, Layout.Step step) {
    return base.then(base.source().child(step.tree()), step.delta(), archive.scratch());
  }

  /** Stores a commit whose dataset is known, and whose first parent is that dataset's anchor. */
  public Dataset record(RevCommit commit, Dataset dataset) {
    DatasetTree source = at(commit);
    FileSelection selected = dataset.source().settings().files();
    if (!selected.sources().isEmpty()
        && !selected.sourcePaths().equals(source.settings().files().sourcePaths())) {
      // An earlier path stood in for a source, which it does not under a commit's own config.
      return read(commit);
    }
    String key = key(source, dataset.metadata());
    String metadata = dataset.metadata().encode();
    return new Dataset(
        source,
        commit.getParentCount() == 0
            ? archive.start(key, dataset.pending().added(), metadata)
            : archive.append(key, dataset.archived(), dataset.pending(), metadata));
  }

  /**
   * A version is keyed by its commit. If local settings may have had a say in it, they are in the
   * key too, so that changing them indexes those commits again and no others.
   */
  private String key(DatasetTree source, DatasetMetadata metadata) {
    boolean selfContained =
        source.tree().get(Settings.PATH).isPresent()
            && metadata.unreadable().isEmpty()
            && (ownKey.isEmpty() || source.hasFormatTwo());
    String key = source.commit().orElseThrow().name() + (selfContained ? ownKey : localKey);
    return metadata.awaited().isEmpty() ? key : incomplete.nextKey(key);
  }

  /** Returns a commit's version, if it is indexed. */
  public Optional<ArchivedVersion> find(ObjectId commit) {
    return archive
        .version(commit.name() + ownKey)
        .or(() -> archive.version(commit.name() + localKey))
        .or(() -> incomplete.find(commit.name() + localKey));
  }

  private Optional<Dataset> lookUp(RevCommit commit) {
    return find(commit).map(version -> new Dataset(at(commit), version));
  }

  public Settings localSettings() {
    return localSettings;
  }

  public DatasetTree at(ObjectId commit) {
    return trees.at(commit);
  }

  public boolean hidesParents(ObjectId commit) {
    return trees.hidesParents(commit);
  }

  private Optional<DatasetMetadata> metadataOf(ObjectId commit) {
    return find(commit)
        .map(
            version -> {
              DatasetMetadata own = DatasetMetadata.decode(version.metadata());
              return own.awaited().isEmpty()
                  ? own
                  : new DatasetMetadata(own.prefixes(), own.unreadable(), List.of(version.key()));
            });
  }
}
