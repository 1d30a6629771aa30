/** Keeps the archive level with Git. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.indexing;
