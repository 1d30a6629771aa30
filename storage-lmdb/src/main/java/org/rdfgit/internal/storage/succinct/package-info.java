/** Compact arrays and bitmaps that are read in place from checksummed, mapped files. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.storage.succinct;
