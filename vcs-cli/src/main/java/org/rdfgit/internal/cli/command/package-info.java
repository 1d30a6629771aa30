/** One file a command: parse, call the library, render. */
@NullMarked
package org.rdfgit.internal.cli.command;

import org.jspecify.annotations.NullMarked;
