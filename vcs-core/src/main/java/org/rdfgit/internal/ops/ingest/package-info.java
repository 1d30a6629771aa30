/** Commits from dumps, patches and SPARQL Update. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.ops.ingest;
