package org.rdfgit.internal.syntax.xml;

import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;

/** What XML 1.0 cannot write, not even as a character reference. */
public final class XmlCharacters {
  private XmlCharacters() {}

  /** Tells whether a term is a literal with such a character. */
  public static boolean holdsControl(String term) {
    return Terms.isLiteral(term)
        && Literal.parse(term)
            .lexical()
            .chars()
            .anyMatch(c -> c >= 0xfffe || (c < ' ' && "\t\n\r".indexOf(c) < 0));
  }
}
