/** The ways of naming many versions to import at once. */
@NullMarked
package org.rdfgit.internal.imports;

import org.jspecify.annotations.NullMarked;
