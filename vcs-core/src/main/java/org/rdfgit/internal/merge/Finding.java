package org.rdfgit.internal.merge;

import org.rdfgit.Conflict;
import org.rdfgit.internal.quads.IdQuad;
import java.util.Set;

/**
 * What one rule objects to.
 *
 * @param resource the term that it is about; empty for none
 * @param scope the disputed statements; one of a structure stands for all of it
 */
record Finding(Conflict.Kind kind, String reason, String resource, Set<IdQuad> scope) {}
