package org.rdfgit.internal.layout;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.term.Prefixes;

/** A tree in its place in history: a commit's, or one that could be committed on top of another. */
public final class Revision {
  /** What a revision needs to know of the repository around it. */
  public interface Surroundings {
    /** Returns the settings of commits that have none of their own. */
    Settings localSettings();

    Revision at(ObjectId commit);

    /** Returns a commit's first parent, and fails if a shallow clone hides it. */
    Optional<Revision> parentOf(ObjectId commit, String neededFor);

    /** Returns a commit's notes, if it is indexed. */
    Optional<Notes> notesOf(ObjectId commit);
  }

  private final Surroundings surroundings;
  private final Tree tree;
  private final @Nullable ObjectId commit;
  private final @Nullable Revision under;
  private @Nullable Settings settings;
  private @Nullable Unreadable unreadableSettings;

  /** Makes the revision of a commit or, for none, of the empty tree. */
  public Revision(Surroundings surroundings, Tree tree, @Nullable ObjectId commit) {
    this(surroundings, tree, commit, null);
  }

  private Revision(
      Surroundings surroundings, Tree tree, @Nullable ObjectId commit, @Nullable Revision under) {
    this.surroundings = surroundings;
    this.tree = tree;
    this.commit = commit;
    this.under = under;
  }

  /** Returns the revision that a commit of a tree on top of this one would have. */
  public Revision child(Tree next) {
    return new Revision(surroundings, next, null, this);
  }

  public Tree tree() {
    return tree;
  }

  public Optional<ObjectId> commit() {
    return Optional.ofNullable(commit);
  }

  /** Tells whether both are one commit, or one uncommitted tree. */
  public boolean isSameAs(Revision other) {
    return equals(other) || (commit != null && commit.equals(other.commit));
  }

  public Surroundings surroundings() {
    return surroundings;
  }

  /** Returns the first parent, because a path cannot be read here. */
  public Optional<Revision> parent(String neededFor) {
    return commit == null ? Optional.ofNullable(under) : surroundings.parentOf(commit, neededFor);
  }

  /** Returns the settings. A config that cannot be read keeps its last readable content. */
  public Settings settings() {
    if (settings == null) {
      settings = findSettings();
    }
    return settings;
  }

  private Settings findSettings() {
    for (Revision at = this; at != null; at = at.parent(Settings.PATH).orElse(null)) {
      Optional<Blob> file = at.tree.get(Settings.PATH);
      if (file.isEmpty()) {
        break;
      }
      try {
        Settings found = SettingsFile.parse(file.get().bytes()).settings();
        if (unreadableSettings != null) {
          unreadableSettings =
              new Unreadable(
                  Settings.PATH,
                  unreadableSettings.blob(),
                  at.commit(),
                  unreadableSettings.error());
        }
        return found;
      } catch (RdfGitException e) {
        Unreadable problem =
            new Unreadable(
                Settings.PATH, file.get().id(), Optional.empty(), Unreadable.requireBadFile(e));
        unreadableSettings = Objects.requireNonNullElse(unreadableSettings, problem);
      }
    }
    return surroundings.localSettings();
  }

  /** Returns the notes of this revision, given those of its files. */
  public Notes notes(Prefixes prefixes, List<Unreadable> files) {
    settings();
    return new Notes(
        prefixes, Stream.concat(Stream.ofNullable(unreadableSettings), files.stream()).toList());
  }

  /** Returns the file of the JSON-LD context at a URL. */
  public Optional<Blob> context(String url) {
    return settings().contextPath(url).flatMap(tree::get).filter(Blob::isRegular);
  }
}
