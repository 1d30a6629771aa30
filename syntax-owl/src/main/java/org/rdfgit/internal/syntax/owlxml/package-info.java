/** OWL/XML. A block is a child of the root element. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.owlxml;
