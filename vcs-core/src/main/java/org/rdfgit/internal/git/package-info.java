/** Git through JGit: trees, objects, refs, the index and the working tree. It knows no RDF. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.git;
