package org.rdfgit;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Branches and tags. They are Git's own. */
public interface Refs {
  /**
   * A name for a commit.
   *
   * @param name the short name, such as {@code main} or {@code origin/main}
   * @param commit the id of the commit
   * @param message the message of an annotated tag, or null
   */
  record Named(String name, String commit, @Nullable String message) {}

  /** Returns the current branch, which may have no commit yet; nothing when HEAD is detached. */
  Optional<String> currentBranch();

  /** Returns the branch, or else the commit id, that HEAD was on before the last switch. */
  Optional<String> previous();

  /**
   * Returns the branch that {@code @{-1}} or {@code @{upstream}} stands for; any other name stays.
   */
  String expand(String name);

  /**
   * How a branch stands to the one that it follows, as of the last fetch.
   *
   * @param name the short name of that one, such as {@code origin/main}
   * @param ahead the commits that only the local branch has
   * @param behind the commits that only the other has
   */
  record Upstream(String name, long ahead, long behind) {}

  /** Returns what a branch follows, if it follows a branch that is known here. */
  Optional<Upstream> upstream(String branch);

  /** Returns the local branches by name. */
  List<Named> branches();

  /** Returns the branches of remotes by name. */
  List<Named> remoteBranches();

  /** Returns the tags of commits by name. */
  List<Named> tags();

  /** Makes a branch; with {@code force}, moves one that exists and is not checked out. */
  void createBranch(String name, String revision, boolean force);

  /** Deletes a branch. Without {@code force}, HEAD must have all its commits. */
  Named deleteBranch(String name, boolean force);

  /** Renames a branch, with its settings. */
  void renameBranch(String name, String newName);

  /** Makes a tag, an annotated one if it has a message; with {@code force}, replaces one. */
  void createTag(String name, String revision, @Nullable String message, boolean force);

  /** Deletes a tag. */
  Named deleteTag(String name);
}
