/** Reaches other Git repositories through JGit, with the user's own ssh and credential helper. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.ops.remote;
