/** Setting up, branches and tags, checks on request, and upkeep. */
@NullMarked
package org.rdfgit.internal.ops.admin;

import org.jspecify.annotations.NullMarked;
