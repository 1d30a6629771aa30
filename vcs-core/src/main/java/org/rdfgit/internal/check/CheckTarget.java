package org.rdfgit.internal.check;

import java.util.List;
import java.util.Optional;
import org.rdfgit.Commit;
import org.rdfgit.Place;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.sparql.ArchiveDataset;

/** A dataset under test, with what surrounds it. */
public interface CheckTarget {
  /** An earlier dataset, and what people call it. */
  record Release(String name, Dataset dataset) {}

  Dataset dataset();

  Archive archive();

  /** Returns the files that do not parse and are held against it. */
  List<UnreadableFile> unreadable();

  /**
   * Returns the release to compare with, if there has been one. It fails in a clone that hides it.
   */
  Optional<Release> release();

  /** Returns the dataset of the first parent, or the empty one. */
  Dataset parent();

  /** Returns a dataset for Jena, whose default graph is the union of all its graphs. */
  ArchiveDataset forJena(Dataset dataset);

  /** Returns where a statement stands, if the layout has such a place. */
  Optional<Place> placeOf(IdQuad statement);

  /** Returns the last commit that changed a match of a pattern, if that is known. */
  Optional<Commit> lastChange(IdPattern pattern);

  /** Returns the commit since which a file has not parsed, if that is known. */
  Optional<Commit> brokenSince(String path);
}
