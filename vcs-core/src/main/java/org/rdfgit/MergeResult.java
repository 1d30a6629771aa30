package org.rdfgit;

import java.util.List;

/**
 * How a merge, revert or cherry-pick ended, or would end.
 *
 * @param operation what was done
 * @param outcome how far it got
 * @param commits the commits that were made, or the one that a fast-forward moved to
 * @param counts the change to the dataset, without what is in conflict
 * @param conflicts those that are open
 */
public record MergeResult(
    Operation operation,
    Outcome outcome,
    List<Commit> commits,
    Counts counts,
    List<Conflict> conflicts) {
  /** What brings changes in. */
  public enum Operation {
    /** A merge. */
    MERGE,
    /** A revert. */
    REVERT,
    /** A cherry-pick. */
    CHERRY_PICK,
    /** A rebase that plain Git runs. Its conflicts can be listed and settled. */
    REBASE,
    /** The rebase that a pull runs under {@code pull.rebase}. */
    PULL
  }

  /** How far an operation got. */
  public enum Outcome {
    /** The branch has those changes already. */
    UP_TO_DATE,
    /** The branch was only behind, and has moved. */
    FAST_FORWARD,
    /** It is complete. */
    MERGED,
    /** It waits for conflicts to be settled, or for its commit. */
    STOPPED
  }
}
