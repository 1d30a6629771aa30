/**
 * Delta chains. A chain is a snapshot and the versions that descend from it, so it is a tree. For
 * each statement that any of them touched, it keeps the versions at which the statement flipped.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.storage.chain;
