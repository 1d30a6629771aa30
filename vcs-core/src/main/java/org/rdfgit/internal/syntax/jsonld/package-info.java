/** JSON-LD 1.1. */
@NullMarked
package org.rdfgit.internal.syntax.jsonld;

import org.jspecify.annotations.NullMarked;
