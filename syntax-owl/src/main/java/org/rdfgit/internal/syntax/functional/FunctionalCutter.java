package org.rdfgit.internal.syntax.functional;

import org.rdfgit.internal.syntax.BlockCutter;

/** Cuts functional syntax into its axioms. All up to the ontology's name is one fixed block. */
final class FunctionalCutter extends BlockCutter {
  private static final String RULE = "DLSafeRule";

  private boolean sawAxiom;

  FunctionalCutter(byte[] text) {
    super(text);
  }

  @Override
  protected int end(int start) {
    int first = pastSpaceAndComments(start);
    if (start == 0) {
      return headEnd(first);
    }
    if (at(first) == ')') {
      return text.length;
    }
    String keyword = token(first);
    require(keyword.chars().allMatch(Character::isLetter) && at(next(first)) == '(');
    boolean isAboutOntology = keyword.equals("Import") || keyword.equals("Annotation");
    // The parser would miss this fault without the axioms before it.
    require(!isAboutOntology || !sawAxiom);
    sawAxiom = !isAboutOntology;
    if (isAboutOntology) {
      fix();
    }
    int depth = 0;
    for (int at = next(first); ; at = next(at)) {
      if (at(at) == '_' && at(at + 1) == ':') {
        // The parser renames anonymous individuals, so all of them go together.
        label(at, at);
      }
      depth += at(at) == '(' ? 1 : at(at) == ')' ? -1 : 0;
      if (depth == 0) {
        if (keyword.equals(RULE)) {
          // Of equal rules the first spelling counts, so all go together, and their order matters.
          label(first, first + RULE.length());
          bindInFile(RULE, slice(first, at));
        }
        return at + 1;
      }
    }
  }

  @Override
  protected boolean pass(int start, int end) {
    sawAxiom = true;
    return !startsWith(RULE, pastSpaceAndComments(start));
  }

  private int headEnd(int first) {
    int at = first;
    while (token(at).equals("Prefix")) {
      int name = expect(next(at), '(');
      int iri = expect(next(name), '=');
      bindInFile(token(name), token(iri));
      at = expect(next(iri), ')');
    }
    require(token(at).equals("Ontology") && at(next(at)) == '(');
    at = next(at);
    while (at(next(at)) == '<' || token(next(at)).contains(":")) {
      at = next(at);
    }
    // A prefixed name would run on into the next block without its white space.
    return tokenEnd(at) + (isSpace(at(tokenEnd(at))) ? 1 : 0);
  }

  private int expect(int at, char mark) {
    require(at(at) == mark);
    return next(at);
  }

  private String token(int start) {
    return slice(start, tokenEnd(start));
  }

  private int next(int token) {
    return pastSpaceAndComments(tokenEnd(token));
  }

  private int tokenEnd(int start) {
    require(start < text.length);
    byte first = text[start];
    if (first == '"' || first == '<') {
      return first == '"' ? pastUnescaped("\"", start + 1) : past(">", start);
    }
    boolean isNumber = Character.isDigit(first);
    int at = start + 1;
    while (!FunctionalText.isDelimiter(first)
        && at < text.length
        && (isNumber ? Character.isDigit(text[at]) : !FunctionalText.isDelimiter(text[at]))) {
      at++;
    }
    return at;
  }
}
