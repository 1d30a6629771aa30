/** Everything that touches LMDB, behind short transactions over byte arrays. */
@NullMarked
package org.rdfgit.internal.storage.lmdb;

import org.jspecify.annotations.NullMarked;
