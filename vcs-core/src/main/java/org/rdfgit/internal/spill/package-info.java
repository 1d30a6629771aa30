/** Working memory that stays on the heap while it is small and moves to disk when it is not. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.spill;
