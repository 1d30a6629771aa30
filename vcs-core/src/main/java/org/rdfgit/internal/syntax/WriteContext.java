package org.rdfgit.internal.syntax;

import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.TextOutput;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/** Where a document is written: to {@code text} or to {@code bytes}. */
public record WriteContext(
    TextOutput text, OutputStream bytes, Prefixes prefixes, Scratch scratch) {
  public static void run(
      OutputStream bytes, Prefixes prefixes, Scratch scratch, Consumer<WriteContext> job) {
    TextOutput text = new TextOutput(bytes);
    job.accept(new WriteContext(text, bytes, prefixes, scratch));
    text.flush();
  }

  /** Groups statements by graph and subject, and shows each to {@code check} before it returns. */
  public Cursor<List<Statement>> bySubject(
      Cursor<Statement> statements, Consumer<Statement> check) {
    TextSorter sorter = new TextSorter(scratch);
    for (Statement statement; (statement = statements.next()) != null; ) {
      check.accept(statement);
      sorter.add(statement.toRecord());
    }
    return sorter.sorted().map(Statement::fromRecord).groups(WriteContext::sameSubject);
  }

  /** Tells whether two statements have one subject in one graph. */
  public static boolean sameSubject(Statement a, Statement b) {
    return a.subject().equals(b.subject()) && a.graph().equals(b.graph());
  }

  public void writeSorted(Cursor<String> lines) {
    TextSorter sorter = new TextSorter(scratch);
    lines.forEach(sorter::add);
    sorter.sorted().forEach(line -> text.write(line).write("\n"));
  }
}
