package org.rdfgit.internal.syntax;

import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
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
    TextOutput out = new TextOutput(bytes);
    switch (syntax) {
      case NQUADS, NTRIPLES ->
          statements.forEach(statement -> out.write(statement.toNQuads()).write("\n"));
      case TURTLE, TRIG -> writeBlocks(statements, prefixes, out);
      case RDFXML -> new RdfXmlWriter(prefixes, out).write(statements, scratch);
      case JSONLD -> new JsonLdWriter(prefixes, out).write(statements, scratch);
      case HDT -> throw new IllegalArgumentException("HDT needs two passes");
    }
    out.flush();
  }

  private static void writeBlocks(Cursor<Statement> statements, Prefixes prefixes, TextOutput out) {
    prefixes
        .asMap()
        .forEach(
            (prefix, namespace) -> out.write("@prefix " + prefix + ": <" + namespace + "> .\n"));
    Statement last = null;
    for (Statement next; (next = statements.next()) != null; last = next) {
      if (last != null
          && last.subject().equals(next.subject())
          && last.graph().equals(next.graph())) {
        out.write(" ;\n    ");
      } else {
        out.write(
            end(last)
                + '\n'
                + (next.inDefaultGraph() ? "" : prefixes.shorten(next.graph()) + " { ")
                + prefixes.shorten(next.subject())
                + ' ');
      }
      out.write(
          prefixes.shortenPredicate(next.predicate()) + ' ' + prefixes.shorten(next.object()));
    }
    out.write(end(last));
  }

  private static String end(@Nullable Statement last) {
    return last == null ? "" : last.inDefaultGraph() ? " .\n" : " }\n";
  }
}
