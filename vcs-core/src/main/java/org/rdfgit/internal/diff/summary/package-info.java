/** Sorts the terms that a changeset touches by kind of change. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.diff.summary;
