/** The layout in which the dataset is the union of the RDF files of a tree. */
@NullMarked
package org.rdfgit.internal.layout.files;

import org.jspecify.annotations.NullMarked;
