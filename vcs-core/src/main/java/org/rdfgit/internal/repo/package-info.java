/** The public API's implementation: operations that join Git, the layouts and the archive. */
@NullMarked
package org.rdfgit.internal.repo;

import org.jspecify.annotations.NullMarked;
