package org.rdfgit.internal.merge;

import org.rdfgit.Conflict;

/**
 * A conflict in the graph. No statement is in two.
 *
 * @param resource the term that it is about; empty for none
 */
public record GraphConflict(
    Conflict.Kind kind, String reason, String resource, DisputedStatements states) {}
