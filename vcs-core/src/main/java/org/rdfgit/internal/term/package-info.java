/**
 * RDF terms as text. Inside rdfgit a term is its canonical N-Triples form, so two terms are the
 * same exactly when their strings are equal.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.term;
