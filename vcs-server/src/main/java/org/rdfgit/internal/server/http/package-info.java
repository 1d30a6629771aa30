/** One request and its response. */
@NullMarked
package org.rdfgit.internal.server.http;

import org.jspecify.annotations.NullMarked;
