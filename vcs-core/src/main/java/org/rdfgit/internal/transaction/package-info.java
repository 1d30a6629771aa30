/** The one way to a new commit, and the lock that every write holds. */
@NullMarked
package org.rdfgit.internal.transaction;

import org.jspecify.annotations.NullMarked;
