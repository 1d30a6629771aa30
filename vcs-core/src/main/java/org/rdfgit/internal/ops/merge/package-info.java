/** Merging, reverting and cherry-picking, and settling their conflicts. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.ops.merge;
