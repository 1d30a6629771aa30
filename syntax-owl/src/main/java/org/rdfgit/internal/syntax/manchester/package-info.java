/**
 * OWL Manchester syntax. A block is a frame, and an entry is a frame's head or an item of one of
 * its sections.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.manchester;
