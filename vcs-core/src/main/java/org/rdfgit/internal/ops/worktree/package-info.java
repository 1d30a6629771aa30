/** Staging, committing, switching, resetting and status. */
@NullMarked
package org.rdfgit.internal.ops.worktree;

import org.jspecify.annotations.NullMarked;
