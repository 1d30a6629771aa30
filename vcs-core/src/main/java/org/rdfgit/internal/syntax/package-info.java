/** Reads, writes and edits RDF files. Each syntax has a package of its own below this one. */
@NullMarked
package org.rdfgit.internal.syntax;

import org.jspecify.annotations.NullMarked;
