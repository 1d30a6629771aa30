/** The settings that define a dataset, in {@code .rdfgit/config} and in Git's local config. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.settings;
