package org.rdfgit;

import java.util.List;

/**
 * What helps to settle a conflict. It stays the same while other conflicts are settled.
 *
 * @param ours the commits behind our change
 * @param theirs the commits behind theirs; in a revert, the commit that is undone
 * @param choices the ways to settle it, without those that its file is known not to hold
 * @param canRenumber whether {@link Merges#renumber} settles it too
 */
public record ConflictDetails(
    Origin ours, Origin theirs, List<Conflict.Choice> choices, boolean canRenumber) {
  /**
   * The commits of one side that led to a conflict.
   *
   * @param commits newest first; none if the side changed nothing, or a shallow clone hides them
   * @param exact false if no commit has the disputed statements as the conflict shows them, and
   *     these are the commits that changed the files with conflicts
   */
  public record Origin(List<Commit> commits, boolean exact) {}
}
