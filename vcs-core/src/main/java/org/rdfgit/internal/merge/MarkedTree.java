package org.rdfgit.internal.merge;

import java.util.SortedSet;
import org.rdfgit.internal.git.Tree;

/**
 * A merge as the working tree shows it.
 *
 * @param tree the files, some of them with conflict markers
 * @param unmerged the paths that are not settled
 */
public record MarkedTree(Tree tree, SortedSet<String> unmerged) {}
