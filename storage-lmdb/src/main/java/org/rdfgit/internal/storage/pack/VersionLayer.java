package org.rdfgit.internal.storage.pack;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;

/**
 * Says in which versions of a pack each statement holds. Both are numbered from 0. Thread-safe.
 *
 * <p>The versions are one sequence, whatever their branches: they are in the order of a depth-first
 * walk, in which a statement that a commit changed is changed back where its descendants end.
 */
interface VersionLayer {
  boolean holds(int quad, int version);

  /** Returns the ascending versions in which a statement is not as in the one before. */
  IntArrayList flips(int quad);

  /** Returns a bit for each statement, if the layer has them at hand. */
  Optional<long[]> bitmap(int version);

  /**
   * Returns the ascending statements in which two versions differ, unless that takes more steps.
   */
  Optional<int[]> difference(int a, int b, long mostSteps);
}
