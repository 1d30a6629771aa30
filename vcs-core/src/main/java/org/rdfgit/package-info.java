/**
 * The public API of rdfgit. Start at {@link org.rdfgit.RdfGit}.
 *
 * <p>Programs that call this package keep working in later releases. Its interfaces may gain
 * methods and its enums constants, so implement none but {@link org.rdfgit.Listener}. Packages
 * named {@code internal} carry no promise.
 */
@org.jspecify.annotations.NullMarked
package org.rdfgit;
