package org.rdfgit;

import java.util.List;

/** What {@link WorkTree#adopt} took and left. Paths are from the root of the working tree. */
public interface Adoption {
  /**
   * Returns the files of the dataset, in order: those that were named now or before, and those that
   * {@code dataset.include} takes.
   */
  List<String> sources();

  /** Returns the paths under which older commits have one of the sources, newest first. */
  List<String> earlierPaths(String source);

  /** Returns the tracked RDF files that are no part of the dataset, in order. */
  List<String> leftOut();
}
