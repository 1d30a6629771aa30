/**
 * RDF terms as text. Inside rdfgit a term is its canonical N-Triples form, so two terms are the
 * same exactly when their strings are equal.
 */
@NullMarked
package org.rdfgit.internal.term;

import org.jspecify.annotations.NullMarked;
