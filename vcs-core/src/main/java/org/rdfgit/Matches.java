package org.rdfgit;

import java.util.stream.Stream;

/** The matches of a pattern, in an order that is the same each time in one archive. */
public interface Matches<T> {
  /**
   * Returns the matches from an offset on, lazily. At one commit the index jumps there; between
   * commits and over history the matches before it are passed over without reading their terms.
   */
  Stream<T> stream(long offset);

  /** Returns all matches, lazily. */
  default Stream<T> stream() {
    return stream(0);
  }

  /** Returns the exact number of matches, without reading any term. */
  long count();

  /** Returns the number of matches as far as it is known at once, and whether that is exact. */
  Estimate estimate();
}
