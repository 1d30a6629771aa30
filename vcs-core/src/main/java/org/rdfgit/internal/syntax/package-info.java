/** Reads, writes and edits RDF files. Each syntax has a package of its own below this one. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax;
