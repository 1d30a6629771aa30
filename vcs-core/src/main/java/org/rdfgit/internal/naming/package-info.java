/** Finds what a user means by a name: a label, or a prefix that files bind differently. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.naming;
