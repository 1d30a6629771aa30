package org.rdfgit;

/**
 * A commit that {@link RdfGit#importOnSpark} has made. It comes with its counts, since {@link
 * RdfGit#changesOf} would have to build the archive for them.
 *
 * @param commit the commit
 * @param counts how many statements it adds to and removes from its parent's dataset
 */
public record CountedCommit(Commit commit, Counts counts) {}
