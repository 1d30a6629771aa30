/** N-Triples and N-Quads. */
@NullMarked
package org.rdfgit.internal.syntax.nquads;

import org.jspecify.annotations.NullMarked;
