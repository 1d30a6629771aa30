/** The two ways in which a tree stands for a dataset, behind {@link Layout}. */
@NullMarked
package org.rdfgit.internal.layout;

import org.jspecify.annotations.NullMarked;
