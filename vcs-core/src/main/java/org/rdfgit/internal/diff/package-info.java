/** Turns a changeset into what people and other stores want to read. */
@NullMarked
package org.rdfgit.internal.diff;

import org.jspecify.annotations.NullMarked;
