/** HDT files, through hdt-java. */
@NullMarked
package org.rdfgit.internal.syntax.hdt;

import org.jspecify.annotations.NullMarked;
