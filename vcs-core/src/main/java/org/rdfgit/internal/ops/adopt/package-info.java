/** Chooses the sources of a repository, follows them into the past, and writes format 2. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.ops.adopt;
