/** The standard protocols, for programs. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.server.protocol;
