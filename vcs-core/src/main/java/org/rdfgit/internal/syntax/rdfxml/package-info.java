/** RDF/XML. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.rdfxml;
