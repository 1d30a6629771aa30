/** Statements as dictionary ids: sorted sets, changesets and patterns. */
@NullMarked
package org.rdfgit.internal.quads;

import org.jspecify.annotations.NullMarked;
