/** Writes sets of statements as text that depends on the statements alone, never on their ids. */
@NullMarked
package org.rdfgit.internal.write;

import org.jspecify.annotations.NullMarked;
