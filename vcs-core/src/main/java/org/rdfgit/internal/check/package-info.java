/** What the core gives the release checks, which are a module of their own. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.check;
