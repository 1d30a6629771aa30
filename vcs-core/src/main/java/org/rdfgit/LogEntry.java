package org.rdfgit;

import java.util.List;

/**
 * A commit of a log that follows a resource through its renames.
 *
 * @param commit the commit
 * @param renames how it renamed the resource; mostly empty
 */
public record LogEntry(Commit commit, List<Rename> renames) {}
