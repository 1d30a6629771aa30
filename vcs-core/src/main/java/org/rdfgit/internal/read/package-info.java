/** Reads RDF files and patches into canonical statements, without touching the network. */
@NullMarked
package org.rdfgit.internal.read;

import org.jspecify.annotations.NullMarked;
