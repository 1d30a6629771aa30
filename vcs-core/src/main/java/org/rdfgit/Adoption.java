package org.rdfgit;

import java.util.List;
import java.util.Map;

/** What {@link WorkTree#adopt} took and left. Paths are from the root of the working tree. */
public interface Adoption {
  /**
   * Returns the files of the dataset, in order: the sources, and those that {@code dataset.include}
   * takes.
   */
  List<String> sources();

  /** Returns the sources that only older commits have, in order. */
  List<String> formerSources();

  /** Returns the paths under which older commits have one of the sources, newest first. */
  List<String> earlierPaths(String source);

  /** Returns the tracked RDF files that are no part of the dataset, in order. */
  List<String> leftOut();

  /**
   * Returns the files that are left out, by their reason. A reason is for people, and its words may
   * change.
   */
  Map<String, List<String>> reasons();

  /** Returns what else people should know, in sentences. */
  List<String> notes();
}
