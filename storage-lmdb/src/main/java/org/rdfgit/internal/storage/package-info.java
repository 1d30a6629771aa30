/** The archive on disk: its folder, its lifetime, and how it is replaced. */
@NullMarked
package org.rdfgit.internal.storage;

import org.jspecify.annotations.NullMarked;
