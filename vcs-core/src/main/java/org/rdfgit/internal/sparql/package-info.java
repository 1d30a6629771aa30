/** SPARQL over the archive, through Jena ARQ. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.sparql;
