/** The archive on disk: its folder, its lifetime, and how it is replaced. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.storage;
