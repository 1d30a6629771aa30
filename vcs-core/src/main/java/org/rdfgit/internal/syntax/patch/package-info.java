/** RDF Patch. It holds changes and not a dataset, so it has no handler. */
@NullMarked
package org.rdfgit.internal.syntax.patch;

import org.jspecify.annotations.NullMarked;
