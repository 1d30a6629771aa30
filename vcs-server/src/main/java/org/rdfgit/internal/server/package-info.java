/** {@code rdfgit serve}: who may ask, and where a request goes. */
@NullMarked
package org.rdfgit.internal.server;

import org.jspecify.annotations.NullMarked;
