/** One request and its response. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.server.http;
