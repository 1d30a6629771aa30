package org.rdfgit;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The working tree and the index.
 *
 * <p>A path is written from the root with forward slashes. It names a file or all that is in a
 * folder, may have Git's wildcards, and is empty for the whole tree.
 */
public interface WorkTree {
  /** How far a reset reaches. */
  enum ResetMode {
    /** Moves the branch alone. */
    SOFT,
    /** Moves the branch and the index. */
    MIXED,
    /** Also overwrites the tracked files, with whatever was not committed in them. */
    HARD
  }

  /** What a restore overwrites. */
  enum Area {
    /** The index. */
    INDEX,
    /** The files. */
    FILES
  }

  /** Returns the top folder. */
  Path root();

  /** Returns how the index and the files differ from HEAD. */
  Status status();

  /**
   * Finds the sources, or adds the named files to them. They then make the dataset in place of
   * every RDF file, in older commits too. It raises the repository to format 2, stages the
   * settings, and makes no commit. If a file cannot be a source, nothing changes.
   */
  Adoption adopt(AdoptOptions options);

  /**
   * Gives a term or a namespace another IRI in every source, uncommitted edits included, and stages
   * the files that had no unstaged edits. If it is refused, nothing changes.
   *
   * @param from a prefixed name, an IRI, an OBO id or a label; or a namespace, as a prefix such as
   *     {@code zoo:} or as an IRI that ends in {@code /}, {@code #} or {@code _}
   * @param to the same, but never a label
   */
  default Renaming rename(String from, String to, RenameOptions options) {
    throw new UnsupportedOperationException("this working tree cannot rename");
  }

  /** Stages new, changed and deleted files; with {@code force}, ignored ones too. */
  void add(List<String> paths, boolean force);

  /** Stages the changes and deletions of files that are already tracked. */
  void addTracked(List<String> paths);

  /** Commits. If a file would bring in RDF that does not parse, nothing changes. */
  Commit commit(CommitOptions options);

  /** Returns what staging every tracked file would change. */
  Diff diff();

  /** Returns what turns a commit's dataset into that of the tracked files. */
  Diff diff(String from);

  /** Returns what turns a commit's dataset, by default HEAD's, into that of the index. */
  Diff diffStaged(@Nullable String from);

  /**
   * Switches to a branch, making it from a remote's branch of that name if need be. Uncommitted
   * work comes along; where it is in the way, the switch is refused unless it is forced.
   */
  void switchTo(String branch, boolean force);

  /** Makes a branch at a revision, by default HEAD, and switches to it. */
  void switchToNew(String branch, @Nullable String start, boolean force);

  /** Switches to a commit, on no branch. */
  void detach(String revision, boolean force);

  /** Moves the current branch to a commit. */
  void reset(String revision, ResetMode mode);

  /**
   * Overwrites paths with their content at a commit. Without one, the files are restored from the
   * index and the index from HEAD.
   */
  void restore(List<String> paths, @Nullable String source, Set<Area> areas);

  /** Copies paths from a commit to the index and the files. What the commit lacks stays. */
  void checkout(List<String> paths, String source);

  /**
   * Sets paths in the index to their content at a commit, by default HEAD. Unlike {@link #restore},
   * it also does so outside a sparse checkout.
   */
  void unstage(List<String> paths, @Nullable String source);
}
