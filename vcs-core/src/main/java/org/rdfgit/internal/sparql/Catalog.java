package org.rdfgit.internal.sparql;

import org.apache.jena.graph.Graph;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSource;

/** What a query can name besides its own dataset. */
public interface Catalog {
  QuadSource version(String revision);

  /** Returns the changes of a commit against its first parent, or those of {@code A..B}. */
  Changeset changes(String range);

  Graph provenance();
}
