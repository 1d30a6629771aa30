/**
 * OWL functional syntax. A block is a prefix, an import, an annotation of the ontology or an axiom.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.functional;
