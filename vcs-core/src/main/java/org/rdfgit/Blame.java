package org.rdfgit;

import org.apache.jena.sparql.core.Quad;

/**
 * A statement, and the commit that brought it in.
 *
 * @param quad the statement
 * @param commit the last commit that added it and had no parent with it
 */
public record Blame(Quad quad, Commit commit) {}
