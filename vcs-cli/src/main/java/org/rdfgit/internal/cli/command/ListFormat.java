package org.rdfgit.internal.cli.command;

/** The formats of commands whose text a script could not rely on. */
enum ListFormat {
  TEXT,
  JSON
}
