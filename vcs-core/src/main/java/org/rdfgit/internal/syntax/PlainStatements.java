package org.rdfgit.internal.syntax;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Reads a line of N-Quads whose terms are canonical as they stand, which is nearly every line of a
 * dump. It judges nothing: whatever it is not sure of is left to Jena.
 */
public final class PlainStatements {
  private static final String STRING_TYPE = "^^<" + Vocabulary.XSD_STRING + '>';
  private static final boolean[] IN_IRI = new boolean[128];

  static {
    for (char c = 0; c < 0x7f; c++) {
      IN_IRI[c] = Iris.forbiddenCharacter(String.valueOf(c)) < 0;
    }
  }

  private final boolean graphs;
  private final UnaryOperator<String> blanks;
  private char[] text = {};
  private int at;
  private int end;
  private String subject = "";

  /**
   * Makes a reader for one document.
   *
   * @param blanks gives the term for a blank node's label
   */
  public PlainStatements(boolean graphs, UnaryOperator<String> blanks) {
    this.graphs = graphs;
    this.blanks = blanks;
  }

  /** Hands on the statement of a line, or returns false and leaves the line to Jena. */
  public boolean read(char[] line, int from, int to, Consumer<Statement> sink) {
    text = line;
    at = from;
    end = to > from && line[to - 1] == '\r' ? to - 1 : to;
    String s = resource();
    String p = s != null && peek() == '<' ? resource() : null;
    String o = p == null ? null : peek() == '"' ? literal() : resource();
    String g = o != null && graphs && peek() != '.' ? resource() : Statement.DEFAULT_GRAPH;
    // Jena has names of its own for the default graph.
    if (s == null
        || p == null
        || o == null
        || g == null
        || peek() != '.'
        || at + 1 != end
        || g.startsWith("<urn:x-arq:")) {
      return false;
    }
    // One string for a run of statements is hashed once.
    subject = s.equals(subject) ? subject : s;
    sink.accept(new Statement(subject, p, o, g));
    return true;
  }

  private char peek() {
    return at < end ? text[at] : 0;
  }

  private boolean skip(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  /** Returns the text up to here, if white space follows. */
  private @Nullable String since(int start) {
    return skip(' ') || skip('\t') ? new String(text, start, at - 1 - start) : null;
  }

  private @Nullable String resource() {
    int start = at;
    if (!skip('_')) {
      return skipIri() ? since(start) : null;
    }
    String label = skip(':') && skipRun('a', 'z', true) > 0 ? since(start + 2) : null;
    return label == null ? null : blanks.apply(label);
  }

  private int skipRun(char low, char high, boolean orCapitalsAndDigits) {
    int start = at;
    for (char c = peek();
        (c >= low && c <= high)
            || (orCapitalsAndDigits && ((c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9')));
        c = peek()) {
      at++;
    }
    return at - start;
  }

  private boolean skipIri() {
    if (!skip('<') || skipRun('a', 'z', false) == 0 || !skip(':')) {
      return false;
    }
    int i = at;
    while (i < end
        && (text[i] < IN_IRI.length ? IN_IRI[text[i]] : text[i] > 0xa0 && text[i] < 0xfff0)) {
      i++;
    }
    at = i;
    return skip('>');
  }

  private @Nullable String literal() {
    int start = at;
    int i = at + 1;
    for (; i < end && text[i] != '"'; i++) {
      char c = text[i];
      if (c < ' '
          || c == 0x7f
          || c >= 0xfff0
          || (c == '\\' && (++i == end || "btnfr\"\\".indexOf(text[i]) < 0))) {
        return null;
      }
    }
    at = i;
    if (!skip('"')) {
      return null;
    }
    if (!skip('^')) {
      return !skip('@') || skipLanguage() ? since(start) : null;
    }
    String term = skip('^') && skipIri() ? since(start) : null;
    return term == null || term.endsWith(STRING_TYPE) || term.endsWith("angString>") ? null : term;
  }

  /** Takes {@code en} and {@code en-GB}, whose case is the conventional one. */
  private boolean skipLanguage() {
    int letters = skipRun('a', 'z', false);
    return (letters == 2 || letters == 3) && (!skip('-') || skipRun('A', 'Z', false) == 2);
  }
}
