/** The folders of an archive, and how one takes the place of another beside its users. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.storage.generation;
