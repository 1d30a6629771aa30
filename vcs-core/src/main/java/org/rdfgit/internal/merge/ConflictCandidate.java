package org.rdfgit.internal.merge;

import java.util.Set;
import org.rdfgit.Conflict;
import org.rdfgit.internal.quads.IdQuad;

/**
 * What one rule objects to.
 *
 * @param resource the term that it is about; empty for none
 * @param scope the disputed statements
 */
record ConflictCandidate(Conflict.Kind kind, String reason, String resource, Set<IdQuad> scope) {}
