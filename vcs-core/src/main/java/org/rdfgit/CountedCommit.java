package org.rdfgit;

/**
 * A commit whose changes were counted as it was made.
 *
 * @param commit the commit
 * @param counts how many statements it adds and removes
 */
public record CountedCommit(Commit commit, Counts counts) {}
