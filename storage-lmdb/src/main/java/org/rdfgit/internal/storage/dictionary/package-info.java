/** The numbering of terms. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.storage.dictionary;
