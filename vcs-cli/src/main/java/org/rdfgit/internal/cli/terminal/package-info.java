/** The process around a command: its streams, variables, pager and editor. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.cli.terminal;
