/** Everything that touches LMDB, behind short transactions over byte arrays. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.storage.lmdb;
