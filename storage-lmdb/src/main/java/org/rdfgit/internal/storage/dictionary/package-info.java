/** The numbering of terms. */
@NullMarked
package org.rdfgit.internal.storage.dictionary;

import org.jspecify.annotations.NullMarked;
