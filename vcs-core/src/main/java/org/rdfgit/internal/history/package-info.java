/** What is derived from many commits: provenance, evolution metrics, and sets of versions. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.history;
