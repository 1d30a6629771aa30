package org.rdfgit.internal.syntax;

import java.io.Serializable;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.vocabulary.XSD;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/** Counts what is allowed in a document and is kept as written, but is probably a mistake. */
public final class ParseWarnings implements Consumer<Statement>, Serializable {
  private static final String XSD = "^^<http://www.w3.org/2001/XMLSchema#";
  private static final int SHOWN_CHARACTERS = 120;

  private final Tally literals = new Tally("a literal that is not valid for its datatype");
  private final Tally iris = new Tally("an IRI with a stray % or a second #");

  @Override
  public void accept(Statement statement) {
    String object = statement.object();
    if (Terms.isLiteral(object) && isIllTyped(object)) {
      literals.add(object);
    }
    if (isMalformed(object)) {
      iris.add(object);
    } else if (isMalformed(statement.subject())) {
      iris.add(statement.subject());
    } else if (isMalformed(statement.predicate())) {
      iris.add(statement.predicate());
    }
  }

  /** Counts what was found in later lines of the same document. */
  public void addAll(ParseWarnings later) {
    literals.addAll(later.literals);
    iris.addAll(later.iris);
  }

  public Stream<String> warnings(String name) {
    return Stream.of(literals, iris).filter(t -> t.count > 0).map(t -> name + ": " + t.summary());
  }

  private static boolean isIllTyped(String term) {
    int quote = term.endsWith(">") ? term.lastIndexOf('"') : term.length();
    if (!term.startsWith(XSD, quote + 1)) {
      return false;
    }
    // The validator's cost grows fast with the length.
    if (quote > SHOWN_CHARACTERS
        || UsualLiterals.isValid(
            term.substring(1, quote),
            term.substring(quote + 1 + XSD.length(), term.length() - 1))) {
      return false;
    }
    Literal literal = Literal.parse(term);
    RDFDatatype type = TypeMapper.getInstance().getTypeByName(literal.datatype());
    try {
      return type != null && !type.isValid(literal.lexical());
    } catch (NumberFormatException e) {
      // Valid, and more precise than Jena's values are.
      return false;
    }
  }

  private static boolean isMalformed(String term) {
    if (!Terms.isIri(term)) {
      return false;
    }
    for (int at = term.indexOf('%'); at >= 0; at = term.indexOf('%', at + 1)) {
      if (!HexFormat.isHexDigit(term.charAt(at + 1))
          || !HexFormat.isHexDigit(term.charAt(at + 2))) {
        return true;
      }
    }
    int fragment = term.indexOf('#');
    return fragment >= 0 && term.indexOf('#', fragment + 1) >= 0;
  }

  private static final class Tally implements Serializable {
    final String what;
    long count;
    String first = "";

    Tally(String what) {
      this.what = what;
    }

    String summary() {
      String have = count == 1 ? " statement has " : " statements have ";
      return count + have + what + ", kept as written; the first is " + first;
    }

    void addAll(Tally later) {
      first = count == 0 ? later.first : first;
      count += later.count;
    }

    void add(String term) {
      if (count++ == 0) {
        first =
            term.length() > SHOWN_CHARACTERS ? term.substring(0, SHOWN_CHARACTERS) + "..." : term;
      }
    }
  }
}
