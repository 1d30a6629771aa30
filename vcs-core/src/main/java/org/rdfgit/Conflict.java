package org.rdfgit;

import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Two changes that cannot both be made.
 *
 * @param number from 1; it stays the same while other conflicts of the merge are settled
 * @param kind which rule found it
 * @param reason one sentence for people
 * @param path the file, for the kind {@code FILE}; else null
 * @param resource what it is about; null for a file, and for a structure that hangs from nothing
 * @param base the disputed statements that the base has, as additions to an empty dataset
 * @param ours what our side did to them
 * @param theirs what their side did to them
 */
public record Conflict(
    int number,
    Kind kind,
    String reason,
    @Nullable String path,
    @Nullable Node resource,
    Diff base,
    Diff ours,
    Diff theirs) {
  /** The rules. */
  public enum Kind {
    /** One side removed a resource or a statement, and the other built on it. */
    REMOVED,
    /** Both sides gave one IRI a first label or definition, and those differ. */
    MINTED,
    /** Both sides replaced a value differently, or filled a single-valued property differently. */
    VALUE,
    /** Both sides changed one structure of blank nodes differently. */
    STRUCTURE,
    /** A file that is no readable part of the dataset does not merge as text. */
    FILE
  }

  /** How to settle a conflict. */
  public enum Choice {
    /** The disputed statements are as on the current branch. */
    OURS,
    /** They are as on the side that is brought in. */
    THEIRS,
    /** What either side has is kept. */
    BOTH
  }
}
