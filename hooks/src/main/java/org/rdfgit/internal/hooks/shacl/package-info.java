/** Validation against SHACL shapes. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.hooks.shacl;
