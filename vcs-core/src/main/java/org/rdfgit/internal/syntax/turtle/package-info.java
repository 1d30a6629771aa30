/** Turtle and TriG. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.turtle;
