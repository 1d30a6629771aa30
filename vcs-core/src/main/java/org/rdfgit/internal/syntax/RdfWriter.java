package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.ErrorCode;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.blank.Rdfc;
import org.rdfgit.internal.blank.TooSymmetricException;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfhdt.hdt.hdt.HDT;

/** Writes a dataset in any syntax, streaming. */
public final class RdfWriter {
  private final Dictionary dictionary;
  private final Scratch scratch;

  public RdfWriter(Dictionary dictionary, Scratch scratch) {
    this.dictionary = dictionary;
    this.scratch = scratch;
  }

  /**
   * Writes UTF-8. If the syntax cannot hold some statement, it is refused before anything is
   * written.
   */
  public void write(QuadSet quads, Syntax syntax, Prefixes prefixes, OutputStream bytes) {
    if (!syntax.holdsGraphs()) {
      IdQuad named = quads.cursor().filter(q -> q.g() != IdQuad.DEFAULT_GRAPH).next();
      if (named != null) {
        throw Errors.of(
            ErrorCode.GRAPH_NAMES_LOST,
            "this format would lose graph names, such as " + dictionary.graph(named.g()),
            "Use N-Quads, TriG or JSON-LD; or choose one graph, or the union of all.");
      }
    }
    TextOutput out = new TextOutput(bytes);
    Cursor<Statement> statements = quads.cursor().map(dictionary::decode);
    switch (syntax) {
      case NQUADS, NTRIPLES -> writeLines(statements, out);
      case TURTLE, TRIG -> new TurtleWriter(dictionary, scratch, prefixes, out).write(quads);
      case RDFXML -> new RdfXmlWriter(prefixes, out).write(statements, scratch);
      case HDT ->
          Uncheck.run(
              () -> HdtWriter.write(() -> quads.cursor().map(dictionary::decode), bytes, scratch));
      case JSONLD -> new JsonLdWriter(prefixes, out).write(statements, scratch);
    }
    out.flush();
  }

  /**
   * Writes the canonical N-Quads of RDFC-1.0. The statements with blank nodes are held in memory.
   */
  public void writeCanonical(QuadSet quads, OutputStream bytes) {
    List<Statement> blank =
        quads.cursor().filter(IdQuad::hasBlank).map(dictionary::decode).toList();
    Map<String, String> labels;
    try {
      labels = Rdfc.labels(blank, blank);
    } catch (TooSymmetricException e) {
      throw e.in("the dataset");
    }
    TextOutput out = new TextOutput(bytes);
    writeLines(
        quads
            .cursor()
            .map(dictionary::decode)
            .map(s -> s.mapBlanks(label -> requireNonNull(labels.get(label))))
            .map(
                s ->
                    new Statement(s.subject(), s.predicate(), lowerCaseTag(s.object()), s.graph())),
        out);
    out.flush();
  }

  /** Canonical N-Quads has language tags in lower case. */
  private static String lowerCaseTag(String term) {
    int end = term.lastIndexOf('"') + 1;
    return end > 0 && term.startsWith("@", end)
        ? term.substring(0, end) + term.substring(end).toLowerCase(Locale.ROOT)
        : term;
  }

  private void writeLines(Cursor<Statement> statements, TextOutput out) {
    TextSorter lines = new TextSorter(scratch);
    statements.forEach(statement -> lines.add(statement.toNQuads()));
    lines.sorted().forEach(line -> out.write(line).write("\n"));
  }
}
