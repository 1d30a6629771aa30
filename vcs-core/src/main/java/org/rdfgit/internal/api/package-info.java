/**
 * The public types' implementations. They hand each operation what it needs, and take the locks.
 */
@NullMarked
package org.rdfgit.internal.api;

import org.jspecify.annotations.NullMarked;
