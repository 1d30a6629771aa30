/** The two ways in which a tree stands for a dataset, behind {@link Layout}. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.layout;
