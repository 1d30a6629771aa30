/**
 * The OBO flat file format, 1.2 and 1.4. A block is the header or a stanza, and an entry is a line.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.obo;
