/** Turns a changeset into what people and other stores want to read. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.diff;
