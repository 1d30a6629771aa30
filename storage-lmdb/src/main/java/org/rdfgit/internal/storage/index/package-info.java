/** Immutable indexes of statements: RDFCSA or HDT under a graph layer. */
@NullMarked
package org.rdfgit.internal.storage.index;

import org.jspecify.annotations.NullMarked;
