/** Immutable indexes of statements: RDFCSA or HDT under a graph layer. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.storage.index;
