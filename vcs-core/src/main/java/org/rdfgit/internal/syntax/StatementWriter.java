package org.rdfgit.internal.syntax;

import java.io.OutputStream;
import org.rdfgit.Syntax;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/** Writes statements that come one by one, and need be in no archive. */
public final class StatementWriter {
  private StatementWriter() {}

  /** Writes UTF-8. Unless the syntax holds graphs, all must be in the default graph. */
  public static void write(
      Cursor<Statement> statements,
      Syntax syntax,
      Prefixes prefixes,
      Scratch scratch,
      OutputStream bytes) {
    WriteContext.run(bytes, prefixes, scratch, out -> Syntaxes.of(syntax).write(statements, out));
  }
}
