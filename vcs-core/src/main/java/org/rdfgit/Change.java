package org.rdfgit;

import org.apache.jena.sparql.core.Quad;

/**
 * One row of a changeset.
 *
 * @param quad the statement
 * @param added true if it was added, false if it was removed
 */
public record Change(Quad quad, boolean added) {}
