/** RDF Patch. It holds changes and not a dataset, so it has no handler. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.patch;
