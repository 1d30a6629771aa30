/** Keeps the archive level with Git. */
@NullMarked
package org.rdfgit.internal.indexing;

import org.jspecify.annotations.NullMarked;
