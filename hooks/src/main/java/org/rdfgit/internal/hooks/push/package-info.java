/** What a server checks before it takes a push. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.hooks.push;
