/** Statements as dictionary ids: sorted sets, changesets and patterns. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.quads;
