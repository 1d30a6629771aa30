/** What the core asks of an archive. The {@code storage-lmdb} module implements it. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.archive;
