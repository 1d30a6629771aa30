/** Turtle and TriG. */
@NullMarked
package org.rdfgit.internal.syntax.turtle;

import org.jspecify.annotations.NullMarked;
