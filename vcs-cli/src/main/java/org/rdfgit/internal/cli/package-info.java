/** The {@code rdfgit} program: its start, its options, and how errors become exit codes. */
@NullMarked
package org.rdfgit.internal.cli;

import org.jspecify.annotations.NullMarked;
