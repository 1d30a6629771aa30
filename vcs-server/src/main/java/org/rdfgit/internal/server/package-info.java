/** {@code rdfgit serve}: who may ask, and where a request goes. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.server;
