/** What every check implements and returns. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.hooks.rule;
