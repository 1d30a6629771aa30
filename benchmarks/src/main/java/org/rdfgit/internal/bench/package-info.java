/**
 * Workloads, and measurements of rdfgit beside its peers. Each answer is checked before it is
 * timed.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.bench;
