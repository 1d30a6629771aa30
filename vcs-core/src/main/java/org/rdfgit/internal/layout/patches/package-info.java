/** The layout in which a tree is a sequence of RDF Patch files. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.layout.patches;
