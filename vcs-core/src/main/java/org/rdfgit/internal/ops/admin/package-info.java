/** Setting up, branches and tags, checks on request, and upkeep. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.ops.admin;
