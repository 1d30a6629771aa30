/** The three-way merge of datasets and of their trees. It writes nothing to a repository. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.merge;
