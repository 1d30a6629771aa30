/** Reaches other Git repositories through JGit, with the user's own ssh and credential helper. */
@NullMarked
package org.rdfgit.internal.ops.remote;

import org.jspecify.annotations.NullMarked;
