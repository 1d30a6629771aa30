/** Errors, cursors and digests, which every other package uses. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.base;
