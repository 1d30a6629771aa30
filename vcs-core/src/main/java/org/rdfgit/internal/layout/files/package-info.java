/** The layout in which the dataset is the union of the RDF files of a tree. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.layout.files;
