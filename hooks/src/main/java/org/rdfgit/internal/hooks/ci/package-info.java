/** The workflows that run the checks in CI. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.hooks.ci;
