/** Commits from dumps, patches and SPARQL Update. */
@NullMarked
package org.rdfgit.internal.ops.ingest;

import org.jspecify.annotations.NullMarked;
