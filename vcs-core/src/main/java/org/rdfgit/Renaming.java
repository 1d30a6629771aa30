package org.rdfgit;

import java.util.List;
import java.util.Optional;

/**
 * What {@link WorkTree#rename} did, or would do.
 *
 * @param from the old IRI or namespace
 * @param to the new one
 * @param scope which of the two they are
 * @param terms how many IRIs changed
 * @param deprecated how many old terms were left behind as obsolete
 * @param files the files that were edited, in order
 * @param unstaged those of them that had unstaged edits, and so were not staged
 * @param mentions for each file whose text still has the old name, the first line that has it
 * @param commit the commit, if one was made
 */
public record Renaming(
    String from,
    String to,
    RenameOptions.Scope scope,
    long terms,
    long deprecated,
    List<String> files,
    List<String> unstaged,
    List<Place> mentions,
    Optional<Commit> commit) {}
