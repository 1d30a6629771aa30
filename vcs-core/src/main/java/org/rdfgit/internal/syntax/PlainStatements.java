package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Reads a line of N-Quads whose terms are canonical as they stand, which is nearly every line of a
 * dump. It judges nothing: whatever it is not sure of is left to Jena.
 */
public final class PlainStatements {
  private static final byte[] STRING_TYPE = ('<' + Vocabulary.XSD_STRING + '>').getBytes(UTF_8);
  private static final byte[] TAGGED_TYPE = "angString>".getBytes(UTF_8);

  /** Jena has names of its own for the default graph. */
  private static final byte[] JENA_GRAPH = "<urn:x-arq:".getBytes(UTF_8);

  // The bytes that stand for themselves, which are all ASCII.
  private static final boolean[] IN_IRI = new boolean[256];
  private static final boolean[] IN_STRING = new boolean[256];

  static {
    for (char c = 0; c < 0x7f; c++) {
      IN_IRI[c] = Iris.forbiddenCharacter(String.valueOf(c)) < 0;
      IN_STRING[c] = c >= ' ' && c != '"' && c != '\\';
    }
  }

  private static final int GRAPH = 0;
  private static final int SUBJECT = 1;
  private static final int PREDICATE = 2;
  private static final int OBJECT = 3;

  private final boolean graphs;

  private final boolean patch;
  private final RecentTerms terms;

  // Where the terms of the line are, in the order of a statement's record.
  private final int[] starts = new int[4];
  private final int[] ends = new int[4];

  private byte[] text = {};
  private int at;
  private int end;

  /**
   * Makes a reader for one block of a dump.
   *
   * @param blanks gives the term for a blank node's label
   */
  public PlainStatements(boolean graphs, UnaryOperator<String> blanks) {
    this.graphs = graphs;
    patch = false;
    terms = new RecentTerms(term -> Terms.isBlank(term) ? blanks.apply(term.substring(2)) : term);
  }

  /** Makes a reader for the rows of a patch, which may write a blank node as {@code <_:label>}. */
  public PlainStatements() {
    graphs = true;
    patch = true;
    terms = new RecentTerms(UnaryOperator.identity());
  }

  /** Finds the terms of a line, or returns false. Every call must give the same array. */
  public boolean scan(byte[] line, int from, int to) {
    text = line;
    at = from;
    end = to > from && line[to - 1] == '\r' ? to - 1 : to;
    starts[GRAPH] = from;
    ends[GRAPH] = from;
    return resource(SUBJECT)
        && iri(PREDICATE)
        && (peek() == '"' ? literal() : resource(OBJECT))
        && (peek() == '.' || (graphs && !isAt(at, JENA_GRAPH) && resource(GRAPH)))
        && peek() == '.'
        && at + 1 == end;
  }

  /** Returns the statement of the line that was scanned. */
  public Statement statement() {
    return new Statement(term(SUBJECT), term(PREDICATE), term(OBJECT), term(GRAPH));
  }

  /** Returns the UTF-8 of {@link Statement#toRecord} for the row of a patch that was scanned. */
  public byte[] record() {
    int length = OBJECT;
    for (int term = GRAPH; term <= OBJECT; term++) {
      length += ends[term] - starts[term];
    }
    byte[] record = new byte[length];
    for (int term = GRAPH, to = 0; term <= OBJECT; term++) {
      System.arraycopy(text, starts[term], record, to, ends[term] - starts[term]);
      to += ends[term] - starts[term];
      if (term < OBJECT) {
        record[to++] = '\t';
      }
    }
    return record;
  }

  private String term(int term) {
    return starts[term] == ends[term]
        ? Statement.DEFAULT_GRAPH
        : terms.term(text, starts[term], ends[term]);
  }

  private int peek() {
    return at < end ? text[at] : 0;
  }

  private boolean skip(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private boolean isAt(int from, byte[] wanted) {
    int to = from + wanted.length;
    return from >= 0 && to <= end && Arrays.equals(text, from, to, wanted, 0, wanted.length);
  }

  /** Notes where a term is, and tells whether white space follows. */
  private boolean found(int term, int from, int to) {
    starts[term] = from;
    ends[term] = to;
    return skip(' ') || skip('\t');
  }

  private boolean resource(int term) {
    int start = at;
    if (peek() == '_') {
      return skipBlank() && found(term, start, at);
    }
    if (patch && at + 1 < end && text[at + 1] == '_') {
      return skip('<') && skipBlank() && skip('>') && found(term, start + 1, at - 1);
    }
    return iri(term);
  }

  private boolean iri(int term) {
    int start = at;
    return skipIri() && found(term, start, at);
  }

  private boolean skipBlank() {
    return skip('_') && skip(':') && skipRun('a', 'z', true) > 0;
  }

  private int skipRun(char low, char high, boolean inLabel) {
    int start = at;
    for (int c = peek();
        (c >= low && c <= high)
            || (inLabel && ((c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_'));
        c = peek()) {
      at++;
    }
    return at - start;
  }

  private boolean skipIri() {
    if (!skip('<') || skipRun('a', 'z', false) == 0 || !skip(':')) {
      return false;
    }
    do {
      skipAll(IN_IRI);
    } while (peek() < 0 && skipBeyondAscii(0xa1));
    return skip('>');
  }

  private void skipAll(boolean[] allowed) {
    byte[] line = text;
    int i = at;
    for (int last = end; i < last && allowed[line[i] & 0xff]; ) {
      i++;
    }
    at = i;
  }

  /** Skips a character from some code point on, if its UTF-8 is right and Jena has no doubts. */
  private boolean skipBeyondAscii(int lowest) {
    int lead = text[at] & 0xff;
    int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    if (lead < 0xc2 || lead > 0xf4 || at + more >= end) {
      return false;
    }
    int c = lead & (0x3f >> more);
    for (int i = at + 1; i <= at + more; i++) {
      if ((text[i] & 0xc0) != 0x80) {
        return false;
      }
      c = c << 6 | (text[i] & 0x3f);
    }
    boolean sure =
        switch (more) {
          case 1 -> c >= lowest;
          case 2 -> c >= 0x800 && c < 0xfff0 && !Character.isSurrogate((char) c);
          default -> Character.isSupplementaryCodePoint(c);
        };
    at += sure ? 1 + more : 0;
    return sure;
  }

  private boolean skipEscape() {
    boolean canonical = peek() == '\\' && at + 1 < end && "btnfr\"\\".indexOf(text[at + 1]) >= 0;
    at += canonical ? 2 : 0;
    return canonical;
  }

  private boolean literal() {
    int start = at++;
    do {
      skipAll(IN_STRING);
    } while (peek() < 0 ? skipBeyondAscii(0x80) : skipEscape());
    return skip('"')
        && (skip('^') ? skip('^') && skipDatatype() : !skip('@') || skipLanguage())
        && found(OBJECT, start, at);
  }

  private boolean skipDatatype() {
    return !isAt(at, STRING_TYPE) && skipIri() && !isAt(at - TAGGED_TYPE.length, TAGGED_TYPE);
  }

  /** Takes {@code en} and {@code en-GB}, whose case is the conventional one. */
  private boolean skipLanguage() {
    int letters = skipRun('a', 'z', false);
    return (letters == 2 || letters == 3) && (!skip('-') || skipRun('A', 'Z', false) == 2);
  }
}
