/** The standard protocols, for programs. */
@NullMarked
package org.rdfgit.internal.server.protocol;

import org.jspecify.annotations.NullMarked;
