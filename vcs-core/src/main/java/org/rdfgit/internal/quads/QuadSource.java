package org.rdfgit.internal.quads;

import org.rdfgit.internal.base.Cursor;

/** A dataset that answers patterns. */
@FunctionalInterface
public interface QuadSource {
  QuadSource EMPTY = pattern -> Cursor.empty();

  /** Returns each match once, in the order of the pattern's rotation. */
  Cursor<IdQuad> find(IdPattern pattern);

  /** Returns the exact number of matches. */
  default long count(IdPattern pattern) {
    return find(pattern).count();
  }

  default boolean contains(IdPattern pattern) {
    return find(pattern).next() != null;
  }
}
