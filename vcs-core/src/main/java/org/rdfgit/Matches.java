package org.rdfgit;

import java.util.stream.Stream;

/** The matches of a pattern, in an order that is the same each time in one archive. */
public interface Matches<T> {
  /** Returns the matches from an offset on, lazily. */
  Stream<T> stream(long offset);

  /** Returns all matches, lazily. */
  default Stream<T> stream() {
    return stream(0);
  }

  /** Returns the exact number of matches, without reading any term. */
  long count();
}
