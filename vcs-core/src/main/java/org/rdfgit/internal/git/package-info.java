/** Git through JGit: trees, objects, refs, the index and the working tree. It knows no RDF. */
@NullMarked
package org.rdfgit.internal.git;

import org.jspecify.annotations.NullMarked;
