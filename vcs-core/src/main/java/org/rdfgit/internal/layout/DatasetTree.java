package org.rdfgit.internal.layout;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.term.Prefixes;

/** A tree in its place in history: a commit's, or one that could be committed on top of another. */
public final class DatasetTree {
  /** What a tree needs to know of the repository around it. */
  public interface History {
    /** Returns the settings of commits that have none of their own, and the adopted sources. */
    Settings localSettings();

    DatasetTree at(ObjectId commit);

    /** Returns a commit's first parent, and fails if a shallow clone hides it. */
    Optional<DatasetTree> parentOf(ObjectId commit, String neededFor);

    /** Tells whether a shallow clone hides a commit's parents. */
    boolean hidesParents(ObjectId commit);

    /**
     * Returns a commit's metadata, if it is indexed. In place of what that awaits, it has the key
     * of the commit's version.
     */
    Optional<DatasetMetadata> metadataOf(ObjectId commit);
  }

  private final History history;
  private final Tree tree;
  private final @Nullable ObjectId commit;
  private final @Nullable DatasetTree under;
  private @Nullable Settings settings;
  private boolean formatTwo;
  private @Nullable UnreadableFile unreadableSettings;

  /** Makes the tree of a commit or, for none, of the empty tree. */
  public DatasetTree(History history, Tree tree, @Nullable ObjectId commit) {
    this(history, tree, commit, null);
  }

  private DatasetTree(
      History history, Tree tree, @Nullable ObjectId commit, @Nullable DatasetTree under) {
    this.history = history;
    this.tree = tree;
    this.commit = commit;
    this.under = under;
  }

  /** Returns the tree that a commit of a tree on top of this one would have. */
  public DatasetTree child(Tree next) {
    return new DatasetTree(history, next, null, this);
  }

  public Tree tree() {
    return tree;
  }

  public Optional<ObjectId> commit() {
    return Optional.ofNullable(commit);
  }

  /** Tells whether both are one commit, or one uncommitted tree. */
  public boolean isSameAs(DatasetTree other) {
    return equals(other) || (commit != null && commit.equals(other.commit));
  }

  public History history() {
    return history;
  }

  /** Returns the first parent, because a path cannot be read here. */
  public Optional<DatasetTree> parent(String neededFor) {
    return commit == null ? Optional.ofNullable(under) : history.parentOf(commit, neededFor);
  }

  /** Returns the first parent, unless there is none or a shallow clone hides it. */
  public Optional<DatasetTree> knownParent() {
    return commit != null && history.hidesParents(commit) ? Optional.empty() : parent("");
  }

  /** Returns the settings. A config that cannot be read keeps its last readable content. */
  public Settings settings() {
    if (settings == null) {
      settings = findSettings();
    }
    return settings;
  }

  private Settings findSettings() {
    for (DatasetTree at = this; at != null; at = at.parent(Settings.PATH).orElse(null)) {
      Optional<Blob> file = at.tree.get(Settings.PATH);
      if (file.isEmpty()) {
        break;
      }
      try {
        Settings found = SettingsFile.parse(file.get().bytes()).settings();
        UnreadableFile bad = unreadableSettings;
        if (bad != null) {
          unreadableSettings =
              new UnreadableFile(Settings.PATH, bad.blob(), at.commit(), bad.error());
        }
        formatTwo = found.files().formatTwo();
        return inForce(found);
      } catch (RdfGitException e) {
        UnreadableFile problem =
            new UnreadableFile(
                Settings.PATH, file.get().id(), Optional.empty(), Errors.requireBadFile(e));
        unreadableSettings = Objects.requireNonNullElse(unreadableSettings, problem);
      }
    }
    return history.localSettings().withEarlierPaths(tree.regularFiles());
  }

  private Settings inForce(Settings own) {
    if (!own.files().formatTwo()) {
      return own.beforeAdoption(history.localSettings(), tree.regularFiles());
    }
    return hasNewConfig() ? own.withEarlierPaths(tree.regularFiles()) : own;
  }

  /**
   * Tells whether this tree has another config than the commit under it. A merge reads its base and
   * its sides so, under the merged config, and must find the sources where they were then.
   */
  private boolean hasNewConfig() {
    return under != null
        && !Blob.same(tree.get(Settings.PATH), committed().tree.get(Settings.PATH));
  }

  /** Returns this tree, or the commit's that it stands on. */
  public DatasetTree committed() {
    DatasetTree committed = this;
    while (committed.under != null) {
      committed = committed.under;
    }
    return committed;
  }

  /** Tells whether the tree has a config of its own that is of format 2. */
  public boolean hasFormatTwo() {
    settings();
    return formatTwo;
  }

  /** Returns a file of this tree to read. Content is fetched only if the tree is not committed. */
  public Document document(String path, Blob blob) {
    return new Document(path, blob.content(path, commit == null));
  }

  /**
   * Returns the metadata of this tree, given that of its files.
   *
   * @param awaited what older content of those files awaits
   */
  public DatasetMetadata metadata(
      Prefixes prefixes, List<UnreadableFile> files, Collection<String> awaited) {
    settings();
    return new DatasetMetadata(
        prefixes,
        Stream.concat(Stream.ofNullable(unreadableSettings), files.stream()).toList(),
        Stream.concat(files.stream().flatMap(file -> file.awaited().stream()), awaited.stream())
            .distinct()
            .toList());
  }

  /** Returns the contexts that this tree offers to a JSON-LD document. */
  public Contexts contexts() {
    return url -> context(url).map(blob -> document(settings().contextPath(url).orElse(url), blob));
  }

  /** Returns the file of the JSON-LD context at a URL. */
  public Optional<Blob> context(String url) {
    return settings().contextPath(url).flatMap(tree::get).filter(Blob::isRegular);
  }
}
