/**
 * What the syntaxes of OWL share. Each reads a text as entries of axioms, and edits it by axioms.
 * This package maps axioms to statements and back, and checks each edit by reading it again.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.owl;
