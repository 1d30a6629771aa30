package org.rdfgit.internal.merge;

import java.util.Set;
import org.rdfgit.Conflict;
import org.rdfgit.internal.quads.IdQuad;

/**
 * A conflict as one rule finds it, before those that share a statement are joined.
 *
 * @param resource the term that it is about; empty for none
 * @param statements the disputed statements
 */
record ConflictCandidate(
    Conflict.Kind kind, String reason, String resource, Set<IdQuad> statements) {}
