package org.rdfgit.internal.read;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.riot.tokens.TokenizerWrapper;

/** Jena's tokenizer, under the {@link Limits} on depth and on the length of a token. */
final class BoundedTokens extends TokenizerWrapper {
  /** Escapes may make a term's text longer than the term, and the tokenizer reads ahead. */
  private static final long LONGEST_TEXT = Limits.TERM_BYTES + (1L << 20);

  private final Counter text;
  private int depth;

  private BoundedTokens(Counter text) {
    super(TokenizerText.create().source(text).errorHandler(text.errors).build());
    this.text = text;
  }

  static Tokenizer of(Reader text, ParseErrors errors) {
    return new BoundedTokens(new Counter(text, errors));
  }

  @Override
  public Token next() {
    Token token = super.next();
    text.sinceToken = 0;
    text.line = token.getLine();
    switch (token.getType()) {
      case LBRACKET, LPAREN, LT2, L_TRIPLE, L_ANN -> depth++;
      case RBRACKET, RPAREN, GT2, R_TRIPLE, R_ANN -> depth--;
      default -> {}
    }
    if (depth > Limits.DEPTH) {
      throw text.errors.at(token.getLine(), token.getColumn(), Limits.TOO_DEEP);
    }
    return token;
  }

  private static final class Counter extends FilterReader {
    final ParseErrors errors;
    long sinceToken;
    long line = 1;

    Counter(Reader in, ParseErrors errors) {
      super(in);
      this.errors = errors;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      // The line feeds that stand in for plain lines are no part of a token.
      boolean standIns = in instanceof PlainLines plain && plain.gaveStandIns();
      sinceToken = standIns ? 0 : sinceToken + Math.max(0, count);
      if (sinceToken > LONGEST_TEXT) {
        throw errors.at(line, 0, Limits.TOO_LONG);
      }
      return count;
    }
  }
}
