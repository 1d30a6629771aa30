/** HDT files, through hdt-java. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.syntax.hdt;
