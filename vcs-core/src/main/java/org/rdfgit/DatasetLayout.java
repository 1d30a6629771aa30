package org.rdfgit;

/** How a Git tree stands for a dataset. */
public enum DatasetLayout {
  /** The dataset is the union of the RDF files in the tree. */
  FILES,
  /** The dataset is what the RDF Patch files under {@code patches/} give in path order. */
  PATCHES
}
