/** Errors, cursors and digests, which every other package uses. */
@NullMarked
package org.rdfgit.internal.base;

import org.jspecify.annotations.NullMarked;
