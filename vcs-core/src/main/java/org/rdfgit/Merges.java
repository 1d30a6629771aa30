package org.rdfgit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Three-way merges of the graph. A conflict is a result, not an exception: the operation stops in
 * Git's own state, with markers in the files. In a bare repository it changes nothing instead.
 */
public interface Merges {
  /** Merges a commit into the current branch. */
  MergeResult merge(String revision, MergeOptions options);

  /**
   * Undoes commits, with one new commit each. {@code A..B} is a first-parent line, newest first.
   */
  MergeResult revert(List<String> revisions, MergeOptions options);

  /**
   * Repeats commits, with one new commit each. {@code A..B} is a first-parent line, oldest first.
   */
  MergeResult cherryPick(List<String> revisions, MergeOptions options);

  /** Returns the operation that has stopped, if one has, whether rdfgit or plain Git began it. */
  Optional<MergeResult> current();

  /**
   * Returns who made the changes of some {@link #current} conflicts, and how each can be settled,
   * by number. It reads the commits of both sides, so ask for all conflicts at once.
   */
  default Map<Integer, ConflictDetails> details(List<Conflict> conflicts) {
    throw new UnsupportedOperationException("details");
  }

  /**
   * Returns where the markers of some {@link #current} conflicts start in the working tree, by
   * number. The line is 0 in a file without markers. Settling one conflict moves the others.
   */
  default Map<Integer, Place> places(List<Conflict> conflicts) {
    throw new UnsupportedOperationException("places");
  }

  /** Settles open conflicts by number, or all for no number, and returns what is left. */
  MergeResult resolve(Set<Integer> numbers, Conflict.Choice choice);

  /**
   * Settles conflicts over an id that both sides minted: their term gets the next free id, in all
   * their statements. For no number, it takes all that can be settled so. The listener hears the
   * new ids.
   */
  default MergeResult renumber(Set<Integer> numbers) {
    throw new UnsupportedOperationException("renumber");
  }

  /** Commits what has stopped, and goes on with the rest of a range. */
  MergeResult proceed();

  /** Drops the revert or cherry-pick that has stopped, and goes on with the rest of its range. */
  MergeResult skip();

  /** Puts the branch and the files back as they were. Other uncommitted work stays. */
  void abort();
}
