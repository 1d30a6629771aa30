/** The one way to a new commit, and the lock that every write holds. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.transaction;
