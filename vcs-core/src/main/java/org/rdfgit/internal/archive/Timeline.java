package org.rdfgit.internal.archive;

import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;

/** A list of versions, ready for version (V) queries. Thread-safe. */
@FunctionalInterface
public interface Timeline {
  /**
   * Returns each match that holds in any of the versions, in the order of the pattern's rotation.
   */
  Cursor<Occurrence> find(IdPattern pattern);
}
