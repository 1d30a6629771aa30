/** Staging, committing, switching, resetting and status. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.ops.worktree;
