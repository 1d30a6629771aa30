/** The built-in sets of rules that {@code check.report} names. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.hooks.report;
