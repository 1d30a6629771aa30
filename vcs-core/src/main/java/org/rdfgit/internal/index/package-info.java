/** Keeps the archive up with Git. */
@NullMarked
package org.rdfgit.internal.index;

import org.jspecify.annotations.NullMarked;
