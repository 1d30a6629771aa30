/** Compact arrays and bitmaps that are read in place from checksummed, mapped files. */
@NullMarked
package org.rdfgit.internal.storage.succinct;

import org.jspecify.annotations.NullMarked;
