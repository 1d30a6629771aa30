/** JSON-LD 1.1. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.jsonld;
