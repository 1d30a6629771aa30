/** The settings that define a dataset, in {@code .rdfgit/config} and in Git's local config. */
@NullMarked
package org.rdfgit.internal.settings;

import org.jspecify.annotations.NullMarked;
