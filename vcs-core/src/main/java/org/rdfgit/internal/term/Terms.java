package org.rdfgit.internal.term;

import java.util.function.UnaryOperator;

/** Builds and takes apart canonical terms. */
public final class Terms {
  private static final String TRIPLE_OPEN = "<<( ";
  private static final String TRIPLE_CLOSE = " )>>";

  private Terms() {}

  public static boolean isIri(String term) {
    return term.startsWith("<") && !isTriple(term);
  }

  public static boolean isBlank(String term) {
    return term.startsWith("_");
  }

  public static boolean isLiteral(String term) {
    return term.startsWith("\"");
  }

  public static boolean isTriple(String term) {
    return term.startsWith("<<");
  }

  /** Tells whether a term is a blank node or a triple term with one inside. */
  public static boolean holdsBlank(String term) {
    return isBlank(term) || (isTriple(term) && !mapBlanks(term, blank -> "").equals(term));
  }

  public static String iri(String iri) {
    return '<' + iri + '>';
  }

  /** Returns the IRI between a term's angle brackets. */
  public static String iriOf(String term) {
    return term.substring(1, term.length() - 1);
  }

  public static String triple(String subject, String predicate, String object) {
    return TRIPLE_OPEN + subject + ' ' + predicate + ' ' + object + TRIPLE_CLOSE;
  }

  /** Returns the statement that a triple term quotes. */
  public static Statement tripleOf(String term) {
    int subjectEnd = term.indexOf(' ', TRIPLE_OPEN.length());
    int predicateEnd = term.indexOf(' ', subjectEnd + 1);
    return new Statement(
        term.substring(TRIPLE_OPEN.length(), subjectEnd),
        term.substring(subjectEnd + 1, predicateEnd),
        term.substring(predicateEnd + 1, term.length() - TRIPLE_CLOSE.length()),
        Statement.DEFAULT_GRAPH);
  }

  /** Replaces each blank node of a term, those inside triple terms too, from left to right. */
  public static String mapBlanks(String term, UnaryOperator<String> replacement) {
    if (isBlank(term)) {
      return replacement.apply(term);
    }
    if (!isTriple(term)) {
      return term;
    }
    // Only a literal holds spaces, and only the innermost object can be one.
    StringBuilder result = new StringBuilder();
    int start = 0;
    for (int end; term.charAt(start) != '"' && (end = term.indexOf(' ', start)) > 0; ) {
      String word = term.substring(start, end);
      result.append(isBlank(word) ? replacement.apply(word) : word).append(' ');
      start = end + 1;
    }
    return result.append(term, start, term.length()).toString();
  }
}
