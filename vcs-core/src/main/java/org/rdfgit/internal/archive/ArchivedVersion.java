package org.rdfgit.internal.archive;

import org.rdfgit.internal.quads.QuadSource;

/** One stored dataset. Its {@code find} is the version materialisation (VM) query. */
public interface ArchivedVersion extends QuadSource {
  String key();

  /** Returns the number of statements. */
  long size();

  /** Returns the text that was stored with the version. */
  String metadata();
}
