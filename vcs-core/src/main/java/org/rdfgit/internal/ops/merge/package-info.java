/** Merging, reverting and cherry-picking, and settling their conflicts. */
@NullMarked
package org.rdfgit.internal.ops.merge;

import org.jspecify.annotations.NullMarked;
