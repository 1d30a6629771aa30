/** The {@code rdfgit} program: its start, its options, and how errors become exit codes. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.cli;
