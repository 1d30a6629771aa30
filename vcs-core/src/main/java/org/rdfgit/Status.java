package org.rdfgit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the index and the working tree differ from HEAD.
 *
 * @param staged the files that the next commit would change
 * @param stagedCounts what that commit would do to the dataset
 * @param unstaged the tracked files that differ from the index
 * @param unstagedCounts what staging them would do to the dataset
 * @param untracked files, and whole folders with a final slash
 * @param unmerged the files with conflicts
 */
public record Status(
    List<FileChange> staged,
    Counts stagedCounts,
    List<FileChange> unstaged,
    Counts unstagedCounts,
    List<String> untracked,
    List<String> unmerged) {
  /**
   * One changed file.
   *
   * @param path its path from the root of the working tree
   * @param kind {@code ADDED}, {@code REMOVED} or {@code EDITED}
   * @param counts the change to its own statements; null if it is not a readable file of the
   *     dataset
   * @param problem why it cannot be read, or null
   */
  public record FileChange(
      String path, Edit.Kind kind, @Nullable Counts counts, @Nullable RdfGitException problem) {}
}
