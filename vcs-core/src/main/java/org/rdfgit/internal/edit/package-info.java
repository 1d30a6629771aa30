/** Changes the statements of a file by changing as little of its text as possible. */
@NullMarked
package org.rdfgit.internal.edit;

import org.jspecify.annotations.NullMarked;
