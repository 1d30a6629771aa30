/** The checks that guard a release, and the hooks through which plain Git runs them. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.hooks;
