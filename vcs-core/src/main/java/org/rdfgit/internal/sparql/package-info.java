/** SPARQL over the archive, through Jena ARQ. */
@NullMarked
package org.rdfgit.internal.sparql;

import org.jspecify.annotations.NullMarked;
