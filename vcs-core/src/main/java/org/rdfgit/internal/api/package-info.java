/**
 * The public types' implementations. They hand each operation what it needs, and take the locks.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.api;
