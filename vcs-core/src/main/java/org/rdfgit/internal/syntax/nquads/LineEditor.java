package org.rdfgit.internal.syntax.nquads;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.Comments;
import org.rdfgit.internal.syntax.FileEdit;
import org.rdfgit.internal.syntax.FragmentParser;
import org.rdfgit.internal.syntax.SourceText;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.turtle.TurtleLexer;
import org.rdfgit.internal.term.Statement;

/** Edits N-Triples or N-Quads as a stream. A sorted file stays sorted. */
final class LineEditor {
  private final SourceText file;
  private final String graph;
  private final FragmentParser fragments;
  private final Set<Statement> removed;
  private final NavigableSet<String> added = new TreeSet<>();
  private boolean sorted = true;
  private String newline = "\n";
  private String previous = "";
  private boolean atLineStart = true;

  /** The comments above the next line, which go if it goes. */
  private final StringBuilder above = new StringBuilder();

  /** The banners, blank lines and other comments since the last statement. */
  private final StringBuilder between = new StringBuilder();

  /** Whether the file has had only comments so far. Those stay. */
  private boolean atFileStart = true;

  private LineEditor(FileEdit edit) {
    file = edit.file().text();
    graph = edit.file().graph();
    fragments = new FragmentParser(edit.file().document().name(), edit.file().base());
    removed =
        edit.removed(sink -> file.forEachLine(line -> withBlanks(line, "_:").ifPresent(sink)));
    Set<String> derivedLabels = new HashSet<>();
    file.forEachLine(line -> inspect(line, derivedLabels));
    edit.added()
        .map(s -> s.graph().equals(graph) ? s.inGraph(Statement.DEFAULT_GRAPH) : s)
        .map(s -> s.mapBlanks(blank -> FileEdit.withFreeLabel(blank, derivedLabels)))
        .forEach(s -> added.add(s.toNQuads()));
  }

  static Spool edit(FileEdit edit) {
    LineEditor editor = new LineEditor(edit);
    return editor.file.store(editor::write, edit.archive().scratch());
  }

  /** Parses only the lines that could have a blank node whose label starts in some way. */
  private Optional<Statement> withBlanks(String line, String start) {
    return line.contains(start) ? read(line).filter(Statement::hasBlank) : Optional.empty();
  }

  private void inspect(String line, Set<String> derivedLabels) {
    newline = line.endsWith("\r\n") ? "\r\n" : newline;
    withBlanks(line, "_:b").ifPresent(statement -> derivedLabels.addAll(statement.blanks()));
    if (line.startsWith("<") || line.startsWith("_")) {
      sorted &= previous.compareTo(line) <= 0;
      previous = line;
    }
  }

  private Optional<Statement> read(String line) {
    Optional<Statement> statement = fragments.line(SourceText.withoutBom(line));
    return statement.map(s -> s.inDefaultGraph() ? s.inGraph(graph) : s);
  }

  private void write(Consumer<String> out) {
    previous = "";
    file.forEachLine(line -> copy(line, out));
    flush(added, out);
    write(between.append(above).toString(), out);
  }

  private void copy(String whole, Consumer<String> out) {
    String line = SourceText.withoutBom(whole);
    out.accept(whole.substring(0, whole.length() - line.length()));
    Optional<Statement> statement = read(line);
    atFileStart &= statement.isEmpty() && !line.isBlank();
    if (atFileStart) {
      write(line, out);
      return;
    } else if (statement.isEmpty()) {
      above.append(line);
      if (line.isBlank() || Comments.isBanner(line)) {
        between.append(above);
        above.setLength(0);
      }
      return;
    }
    String subject = statement.get().subject();
    if (!previous.isEmpty() && !subject.equals(previous) && (!sorted || !between.isEmpty())) {
      flush(startingWith(previous), out);
    }
    previous = subject;
    write(between.toString(), out);
    between.setLength(0);
    String comments = above.toString();
    above.setLength(0);
    if (sorted) {
      boolean goes = removed.contains(statement.get());
      flush(added.headSet(goes ? subject + ' ' + statement.get().predicate() : line, false), out);
    }
    if (statement.filter(removed::contains).isEmpty()) {
      write(comments + line, out);
      return;
    }
    Set<String> replacements = startingWith(subject + ' ' + statement.get().predicate());
    if (replacements.size() == 1 || (!sorted && !replacements.isEmpty())) {
      // A new value keeps the comments of the one that it replaces.
      String first = replacements.iterator().next();
      List<Span> trailing = TurtleLexer.comments(line);
      if (!sorted || !comments.isEmpty() || !trailing.isEmpty()) {
        replacements.remove(first);
        String remark =
            trailing.isEmpty() ? "" : ' ' + line.substring(trailing.get(0).start()).strip();
        write(comments + first + remark + newline, out);
      }
    }
    if (!sorted) {
      flush(replacements, out);
    }
  }

  private void write(String lines, Consumer<String> out) {
    out.accept(lines);
    atLineStart = lines.isEmpty() ? atLineStart : lines.endsWith("\n");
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
