package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.term.Statement;

/** Edits N-Triples or N-Quads as a stream. A sorted file stays sorted. */
final class LineEditor {
  private final SourceText file;
  private final Source source;
  private final Fragments fragments;
  private final Set<Statement> removed;
  private final NavigableSet<String> added = new TreeSet<>();
  private boolean sorted = true;
  private String newline = "\n";
  private String previous = "";
  private boolean atLineStart = true;

  LineEditor(SourceText file, Source source, Changeset changes, Archive archive) {
    this.file = file;
    this.source = source;
    fragments = new Fragments(source.path(), source.base());
    removed =
        Removals.of(
            changes.removed(),
            sink ->
                file.forEachLine(
                    line -> {
                      if (line.contains("_:")) {
                        read(line).filter(Statement::hasBlank).ifPresent(sink);
                      }
                    }),
            archive);
    Set<String> derivedLabels = new HashSet<>();
    file.forEachLine(line -> survey(line, derivedLabels));
    UnaryOperator<String> fresh = Removals.avoiding(derivedLabels::contains);
    changes
        .added()
        .cursor()
        .map(archive.dictionary()::decode)
        .map(
            statement ->
                statement.graph().equals(source.graph())
                    ? statement.inGraph(Statement.DEFAULT_GRAPH)
                    : statement)
        .forEach(statement -> added.add(statement.mapBlanks(fresh).toNQuads()));
  }

  private void survey(String line, Set<String> derivedLabels) {
    newline = line.endsWith("\r\n") ? "\r\n" : newline;
    if (line.contains("_:b")) {
      read(line).ifPresent(statement -> derivedLabels.addAll(statement.blanks()));
    }
    if (line.startsWith("<") || line.startsWith("_")) {
      sorted &= previous.compareTo(line) <= 0;
      previous = line;
    }
  }

  private Optional<Statement> read(String line) {
    return fragments
        .line(line.startsWith("\uFEFF") ? line.substring(1) : line)
        .map(
            statement ->
                statement.inDefaultGraph() ? statement.inGraph(source.graph()) : statement);
  }

  void write(Consumer<String> out) {
    previous = "";
    file.forEachLine(
        whole -> {
          String line = whole.startsWith("\uFEFF") ? whole.substring(1) : whole;
          out.accept(whole.substring(0, whole.length() - line.length()));
          Optional<Statement> statement = read(line);
          String subject = statement.map(Statement::subject).orElse("");
          if (sorted && statement.isPresent()) {
            flush(added.headSet(line, false), out);
          } else if (!sorted && !previous.isEmpty() && !subject.equals(previous)) {
            flush(startingWith(previous), out);
          }
          previous = subject;
          if (statement.filter(removed::contains).isEmpty()) {
            out.accept(line);
            atLineStart = line.endsWith("\n");
            return;
          }
          if (!sorted) {
            flush(startingWith(subject + ' ' + statement.get().predicate()), out);
          }
          List<Span> comments = new ArrayList<>();
          for (TurtleLexer lexer = new TurtleLexer(line, comments); lexer.peek() != 0; ) {
            lexer.next();
          }
          comments.forEach(comment -> out.accept(line.substring(comment.start())));
          atLineStart = comments.isEmpty() || line.endsWith("\n");
        });
    flush(added, out);
  }

  private NavigableSet<String> startingWith(String terms) {
    return added.subSet(terms + ' ', true, terms + '!', false);
  }

  private void flush(Set<String> lines, Consumer<String> out) {
    for (String line : lines) {
      out.accept((atLineStart ? "" : newline) + line + newline);
      atLineStart = true;
    }
    lines.clear();
  }
}
