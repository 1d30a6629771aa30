/** One file a command: parse, call the library, render. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.cli.command;
