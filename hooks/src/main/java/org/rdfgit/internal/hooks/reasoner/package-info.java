/**
 * Reasoning with ELK, for the check and for the diff of inferences. Axioms are read straight from
 * statements, so that each keeps its place and the OWL API need not start.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.hooks.reasoner;
