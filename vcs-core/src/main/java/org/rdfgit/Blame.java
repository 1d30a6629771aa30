package org.rdfgit;

import java.util.List;
import org.apache.jena.sparql.core.Quad;

/**
 * A statement, and the commit that brought it in.
 *
 * @param quad the statement
 * @param commit the last commit that added it and had no parent with it
 * @param renames the terms of the statement that had another IRI in that commit
 */
public record Blame(Quad quad, Commit commit, List<Rename> renames) {
  /** Makes the row of a statement that came as it is now. */
  public Blame(Quad quad, Commit commit) {
    this(quad, commit, List.of());
  }
}
