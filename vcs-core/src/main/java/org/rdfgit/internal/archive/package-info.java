/** What the core asks of an archive. The {@code storage-lmdb} module implements it. */
@NullMarked
package org.rdfgit.internal.archive;

import org.jspecify.annotations.NullMarked;
