package org.rdfgit.internal.syntax.turtle;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Edit;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lookahead;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/**
 * Writes all Turtle: whole files, streams and edits. A separator is what stands between two
 * properties: a space, or a line break with its indentation.
 */
class TurtlePrinter {
  static final String INDENT = "    ";
  private static final int LONGEST_INLINE_LIST = 80;

  /**
   * What differs between the uses.
   *
   * @param comma what stands between two objects; empty to repeat the predicate
   * @param handwritten whether short lists stay on one line, and literals keep their line feeds
   */
  record Layout(
      String newline, String unit, String comma, boolean subjectAlone, boolean handwritten) {
    String deeper(String separator) {
      return separator.equals(" ") ? separator : separator + unit;
    }
  }

  final Prefixes prefixes;
  final Consumer<String> out;
  private final Layout layout;

  TurtlePrinter(Layout layout, Prefixes prefixes, Consumer<String> out) {
    this.layout = layout;
    this.prefixes = prefixes;
    this.out = out;
  }

  /** Writes statements in their order, a block for each run with one subject. */
  static void stream(Cursor<Statement> statements, WriteContext to) {
    Layout layout = new Layout("\n", INDENT, "", false, false);
    TurtlePrinter printer = new TurtlePrinter(layout, to.prefixes(), to.text()::write);
    printer.header();
    Lookahead<Statement> rest = new Lookahead<>(statements);
    while (rest.peek() != null) {
      Statement first = requireNonNull(rest.peek());
      Cursor<Statement> run =
          () -> {
            Statement next = rest.peek();
            return next != null && WriteContext.sameSubject(first, next) ? rest.take() : null;
          };
      String graph = first.inDefaultGraph() ? "" : to.prefixes().shorten(first.graph()) + " { ";
      to.text().write('\n' + graph);
      printer.subject(first.subject(), run.map(s -> Value.term(s.predicate(), s.object())), "");
      to.text().write(graph.isEmpty() ? " .\n" : " }\n");
    }
  }

  void header() {
    prefixes.asMap().forEach((name, iri) -> out.accept("@prefix " + name + ": <" + iri + "> .\n"));
  }

  /** Writes a block but for its dot. An empty subject is a blank node without a label. */
  void subject(String subject, Cursor<Value> values, String indent) {
    String separator = layout.newline() + indent + layout.unit();
    out.accept(subject.isEmpty() ? "[]" : prefixes.shorten(subject));
    out.accept(layout.subjectAlone() ? separator : " ");
    properties(values, separator);
  }

  void properties(Cursor<Value> values, String separator) {
    String previous = "";
    for (Value value; (value = values.next()) != null; previous = value.predicate()) {
      if (value.predicate().equals(previous) && !layout.comma().isEmpty()) {
        out.accept(layout.comma() + layout.deeper(separator));
        object(value, layout.deeper(separator));
      } else {
        out.accept(previous.isEmpty() ? "" : " ;" + separator);
        out.accept(prefixes.shortenPredicate(value.predicate()) + ' ');
        object(value, separator);
      }
    }
  }

  void object(Value value, String separator) {
    if (value.form() == Edit.Form.TERM) {
      out.accept(term(value.key()));
    } else if (value.form() == Edit.Form.LIST) {
      String around = separator.equals(" ") || fitsOnLine(value) ? " " : separator;
      out.accept("(");
      for (Value member : value.inside()) {
        out.accept(layout.deeper(around));
        object(member, layout.deeper(around));
      }
      out.accept(around + ')');
    } else if (value.inside().isEmpty()) {
      out.accept("[]");
    } else {
      out.accept('[' + layout.deeper(separator));
      properties(Cursor.over(value.inside()), layout.deeper(separator));
      out.accept(separator + ']');
    }
  }

  private boolean fitsOnLine(Value list) {
    if (!layout.handwritten() || hasProperties(list)) {
      return false;
    }
    StringBuilder line = new StringBuilder();
    new TurtlePrinter(layout, prefixes, line::append).object(list, " ");
    return line.length() <= LONGEST_INLINE_LIST && line.indexOf("\n") < 0;
  }

  private static boolean hasProperties(Value value) {
    return value.inside().stream()
        .anyMatch(part -> value.form() == Edit.Form.STRUCTURE || hasProperties(part));
  }

  /** Line feeds stay readable, except where Git could convert them. */
  private String term(String term) {
    String shortened = prefixes.shorten(term);
    boolean readable =
        layout.handwritten() && layout.newline().equals("\n") && Terms.isLiteral(term);
    if (!readable || !Literal.parse(term).lexical().contains("\n")) {
      return shortened;
    }
    String lines =
        Stream.of(Literal.parse(term).lexical().split("\n", -1))
            .map(line -> Terms.iriOf(Literal.plain(line).toTerm()))
            .collect(Collectors.joining("\n"));
    return "\"\"\"" + lines + "\"\"" + shortened.substring(shortened.lastIndexOf('"'));
  }
}
