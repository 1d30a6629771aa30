package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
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
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/** Writes a dataset in any syntax, streaming. */
public record RdfWriter(Dictionary dictionary, Scratch scratch) {

  /**
   * Writes UTF-8. If the syntax cannot hold some statement, it is refused before anything is
   * written.
   */
  public void write(QuadSet quads, Syntax syntax, Prefixes prefixes, OutputStream bytes) {
    SyntaxHandler handler = Syntaxes.of(syntax);
    if (!handler.has(SyntaxHandler.Trait.NAMED_GRAPHS)) {
      IdQuad named = quads.cursor().filter(q -> q.g() != IdQuad.DEFAULT_GRAPH).next();
      if (named != null) {
        throw Errors.of(
            ErrorCode.GRAPH_NAMES_LOST,
            "this format would lose graph names, such as " + dictionary.graph(named.g()),
            "Use N-Quads, TriG or JSON-LD; or choose one graph, or the union of all.");
      }
    }
    WriteContext.run(bytes, prefixes, scratch, out -> handler.write(quads, dictionary, out));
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
    UnaryOperator<String> relabel = label -> requireNonNull(labels.get(label));
    Cursor<String> lines =
        quads.cursor().map(q -> canonical(dictionary.decode(q).mapBlanks(relabel)));
    WriteContext.run(bytes, Prefixes.NONE, scratch, out -> out.writeSorted(lines));
  }

  /** Canonical N-Quads has language tags in lower case. */
  private static String canonical(Statement s) {
    String term = s.object();
    int end = term.lastIndexOf('"') + 1;
    if (end > 0 && term.startsWith("@", end)) {
      term = term.substring(0, end) + term.substring(end).toLowerCase(Locale.ROOT);
    }
    return new Statement(s.subject(), s.predicate(), term, s.graph()).toNQuads();
  }
}
