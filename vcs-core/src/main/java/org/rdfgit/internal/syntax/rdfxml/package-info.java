/** RDF/XML. */
@NullMarked
package org.rdfgit.internal.syntax.rdfxml;

import org.jspecify.annotations.NullMarked;
