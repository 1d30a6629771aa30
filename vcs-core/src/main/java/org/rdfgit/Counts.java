package org.rdfgit;

/**
 * The size of a changeset.
 *
 * @param added how many statements were added
 * @param removed how many statements were removed
 */
public record Counts(long added, long removed) {
  /** No change at all. */
  public static final Counts NONE = new Counts(0, 0);
}
