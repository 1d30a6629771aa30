/** The process around a command: its streams, variables, pager and editor. */
@NullMarked
package org.rdfgit.internal.cli.terminal;

import org.jspecify.annotations.NullMarked;
