/** Immutable, memory-mapped indexes of one version. */
@NullMarked
package org.rdfgit.internal.storage.snapshot;

import org.jspecify.annotations.NullMarked;
