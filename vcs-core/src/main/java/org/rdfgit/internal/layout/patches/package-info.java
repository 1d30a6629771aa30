/** The layout in which a tree is a sequence of RDF Patch files. */
@NullMarked
package org.rdfgit.internal.layout.patches;

import org.jspecify.annotations.NullMarked;
