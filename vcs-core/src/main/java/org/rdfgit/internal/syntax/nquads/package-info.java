/** N-Triples and N-Quads. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.nquads;
