/**
 * Corrections for the answers in which Jena's ARQ departs from SPARQL. {@code ArqWorkaroundsTest}
 * fails for one that a newer ARQ no longer needs.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.sparql.arq;
