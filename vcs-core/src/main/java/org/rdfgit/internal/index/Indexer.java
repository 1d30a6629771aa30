package org.rdfgit.internal.index;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Listener;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.base.Digests;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.layout.Layouts;
import org.rdfgit.internal.layout.Notes;
import org.rdfgit.internal.layout.Revision;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.term.Prefixes;

/** Gives the dataset of any commit or tree, and indexes what the archive lacks for it. */
public final class Indexer implements Revision.Surroundings {
  /** Parsing this many commits costs about as much as a snapshot, and leaves a shorter history. */
  private static final int CATCH_UP_COMMITS = 4;

  private static final String EMPTY_KEY = "empty";
  public static final String TASK = "Indexing commits";

  private final Archive archive;
  private final CommitGraph graph;
  private final Settings localSettings;
  private final String localKey;
  private final Listener listener;
  private final Layouts layouts;

  public Indexer(Archive archive, CommitGraph graph, SettingsFile local, Listener listener) {
    this.archive = archive;
    this.graph = graph;
    this.listener = listener;
    localSettings = local.settings();
    localKey = ' ' + Digests.hex(localSettings.toString()).substring(0, 16);
    layouts = new Layouts(archive, listener);
  }

  public Archive archive() {
    return archive;
  }

  public CommitGraph graph() {
    return graph;
  }

  public Layout layoutOf(Revision revision) {
    return layouts.of(revision);
  }

  /** Returns a commit's dataset, or the empty one for none. */
  public Dataset dataset(Optional<RevCommit> commit) {
    if (commit.isPresent()) {
      return dataset(commit.get());
    }
    ArchivedVersion empty =
        archive
            .version(EMPTY_KEY)
            .orElseGet(() -> archive.start(EMPTY_KEY, QuadSet.EMPTY, Notes.NONE.encode()));
    return new Dataset(new Revision(this, graph.tree(commit), null), empty);
  }

  /** Returns a commit's dataset. If no near ancestor is indexed, a chain starts at the commit. */
  public Dataset dataset(RevCommit commit) {
    Optional<Dataset> known = lookUp(commit);
    if (known.isPresent()) {
      return known.get();
    }
    Revision revision = at(commit);
    int reach = layouts.of(revision).prefersCatchingUp() ? Integer.MAX_VALUE : CATCH_UP_COMMITS;
    Deque<RevCommit> missing = new ArrayDeque<>(List.of(commit));
    for (Optional<RevCommit> at = graph.firstParent(commit);
        at.isPresent() && missing.size() <= reach;
        at = graph.firstParent(at.get())) {
      if (lookUp(at.get()).isPresent()) {
        index(List.copyOf(missing));
        return lookUp(commit).orElseThrow();
      }
      missing.addFirst(at.get());
    }
    return start(revision);
  }

  /** Indexes commits in the order given, which should have parents before their children. */
  public void index(List<RevCommit> commits) {
    List<RevCommit> missing = missing(commits);
    for (int i = 0; i < missing.size(); i++) {
      listener.progress(TASK, i, missing.size());
      index(missing.get(i));
      listener.progress(TASK, i + 1, missing.size());
    }
  }

  /** Indexes a commit, as a change to its first parent if that is indexed. */
  public void index(RevCommit commit) {
    Optional<Dataset> parent = graph.firstParent(commit).flatMap(this::lookUp);
    if (parent.isPresent()) {
      record(commit, fromParent(parent.get(), commit));
    } else {
      dataset(commit);
    }
  }

  /** Reads a commit from Git as changes to its first parent, and stores nothing. */
  public Dataset fromParent(Dataset parent, RevCommit commit) {
    Revision revision = at(commit);
    return parent.then(revision, layouts.of(revision).changes(parent, revision), archive.scratch());
  }

  public List<RevCommit> missing(List<RevCommit> commits) {
    return commits.stream().filter(commit -> find(commit).isEmpty()).toList();
  }

  /** Returns the keys that a commit's version may have. */
  public List<String> keysOf(ObjectId commit) {
    return List.of(commit.name(), commit.name() + localKey);
  }

  /** Returns the commit whose dataset a version is. */
  public RevCommit commitOf(ArchivedVersion version) {
    return graph.parse(
        ObjectId.fromString(version.key().substring(0, Constants.OBJECT_ID_STRING_LENGTH)));
  }

  /** Tells whether a version is a commit's, as the local settings have it now. */
  public boolean isInForce(ArchivedVersion version) {
    return version.key().length() == Constants.OBJECT_ID_STRING_LENGTH
        || version.key().endsWith(localKey);
  }

  /** Returns the archived versions of commits, indexing those that lack one. */
  public List<ArchivedVersion> versions(List<RevCommit> commits) {
    return commits.stream()
        .map(commit -> find(commit).orElseGet(() -> dataset(commit).anchor()))
        .toList();
  }

  private Dataset start(Revision revision) {
    Layout.Whole whole = layouts.of(revision).read(revision);
    return new Dataset(
        revision,
        archive.start(key(revision, whole.notes()), whole.quads(), whole.notes().encode()));
  }

  /** Returns the dataset of a tree that is not committed, on top of another dataset. */
  public Dataset pending(Dataset base, Tree tree) {
    if (tree.changesSince(base.revision().tree()).isEmpty()) {
      return base;
    }
    Revision revision = base.revision().child(tree);
    return base.then(revision, layouts.of(revision).changes(base, revision), archive.scratch());
  }

  /** Returns a dataset with changes made; see {@link Layout#apply}. */
  public Dataset apply(Dataset base, Changeset changes, Prefixes prefixes, List<Revision> origins) {
    Layout.Step step = layouts.of(base.revision()).apply(base, changes, prefixes, origins);
    return base.then(base.revision().child(step.tree()), step.delta(), archive.scratch());
  }

  /** Stores a commit whose dataset is known, and whose first parent is that dataset's anchor. */
  public Dataset record(RevCommit commit, Dataset dataset) {
    Revision revision = at(commit);
    String key = key(revision, dataset.notes());
    String notes = dataset.notes().encode();
    return new Dataset(
        revision,
        commit.getParentCount() == 0
            ? archive.start(key, dataset.pending().added(), notes)
            : archive.append(key, dataset.anchor(), dataset.pending(), notes));
  }

  /**
   * A version is keyed by its commit. If local settings may have had a say in it, they are in the
   * key too, so that changing them indexes those commits again and no others.
   */
  private String key(Revision revision, Notes notes) {
    boolean selfContained =
        revision.tree().get(Settings.PATH).isPresent() && notes.unreadable().isEmpty();
    return revision.commit().orElseThrow().name() + (selfContained ? "" : localKey);
  }

  /** Returns a commit's version, if it is indexed. */
  public Optional<ArchivedVersion> find(ObjectId commit) {
    return archive.version(commit.name()).or(() -> archive.version(commit.name() + localKey));
  }

  private Optional<Dataset> lookUp(RevCommit commit) {
    return find(commit).map(version -> new Dataset(at(commit), version));
  }

  @Override
  public Settings localSettings() {
    return localSettings;
  }

  @Override
  public Revision at(ObjectId commit) {
    RevCommit parsed = graph.parse(commit);
    return new Revision(this, graph.tree(Optional.of(parsed)), parsed);
  }

  @Override
  public Optional<Revision> parentOf(ObjectId commit, String neededFor) {
    RevCommit parsed = graph.parse(commit);
    if (parsed.getParentCount() == 0 && graph.isCutOff(parsed)) {
      throw Errors.repository(
          neededFor
              + " cannot be read at "
              + commit.abbreviate(7).name()
              + ", and this shallow clone hides its last readable content",
          "Fetch more history: git fetch --unshallow");
    }
    return graph.firstParent(parsed).map(this::at);
  }

  @Override
  public Optional<Notes> notesOf(ObjectId commit) {
    return find(commit).map(version -> Notes.decode(version.notes()));
  }
}
