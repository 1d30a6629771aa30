/**
 * Versions folded into one index of all their statements, under a layer that says when each held.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.storage.pack;
