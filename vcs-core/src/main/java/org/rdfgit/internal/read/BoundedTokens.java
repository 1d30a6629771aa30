package org.rdfgit.internal.read;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.NoSuchElementException;
import org.apache.jena.atlas.io.PeekReader;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.riot.tokens.TokenizerWrapper;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Errors;

/**
 * Jena's tokenizer, under the {@link Limits} on depth and on the length of a token, and with an
 * error for the runs of dots that it misreads.
 */
final class BoundedTokens extends TokenizerWrapper {
  /** Escapes may make a term's text longer than the term, and the tokenizer reads ahead. */
  private static final long LONGEST_TEXT = Limits.TERM_BYTES + (1L << 20);

  private static final String DOTS = "several dots stand where one ends a statement";

  private final Counter text;
  private final PeekReader characters;
  private int depth;

  private BoundedTokens(Counter text, PeekReader characters) {
    super(TokenizerText.create().source(characters).errorHandler(text.errors).build());
    this.text = text;
    this.characters = characters;
  }

  static Tokenizer of(Reader text, ParseErrors errors) {
    Counter counter = new Counter(text, errors);
    return new BoundedTokens(counter, PeekReader.make(counter));
  }

  @Override
  public boolean hasNext() {
    try {
      return super.hasNext();
    } catch (ArrayIndexOutOfBoundsException e) {
      if (text.reading) {
        throw e;
      }
      // Jena puts back the dots that follow a word, and has room for ten.
      throw Errors.causedBy(e, text.errors.at(getLine(), getColumn(), DOTS));
    }
  }

  @Override
  public boolean eof() {
    return !hasNext();
  }

  @Override
  public @Nullable Token peek() {
    return hasNext() ? super.peek() : null;
  }

  @Override
  public Token next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Token token = super.next();
    text.sinceToken = 0;
    text.line = token.getLine();
    switch (token.getType()) {
      case LBRACKET, LPAREN, LT2, L_TRIPLE, L_ANN -> depth++;
      case RBRACKET, RPAREN, GT2, R_TRIPLE, R_ANN -> depth--;
      case BNODE, PREFIXED_NAME -> refuseFinalDot(token);
      case LITERAL_DT -> refuseFinalDot(token.getSubToken2());
      default -> {}
    }
    if (depth > Limits.DEPTH) {
      throw text.errors.at(token.getLine(), token.getColumn(), Limits.TOO_DEEP);
    }
    return token;
  }

  /**
   * Of several dots after a name, Jena takes all but the last into it. A prefixed name may end in
   * an escaped dot, but then its text is longer than the name, its colon and the dot that follows.
   */
  private void refuseFinalDot(Token name) {
    boolean misread =
        switch (name.getType()) {
          case BNODE -> name.getImage().endsWith(".");
          case PREFIXED_NAME ->
              name.getImage2().endsWith(".")
                  && characters.peekChar() == '.'
                  && getColumn() - name.getColumn()
                      == name.getImage().length() + name.getImage2().length() + 2;
          default -> false;
        };
    if (misread) {
      throw text.errors.at(name.getLine(), name.getColumn(), DOTS);
    }
  }

  private static final class Counter extends FilterReader {
    final ParseErrors errors;
    long sinceToken;
    long line = 1;

    /** Stays set when the failure is the source's and not the tokenizer's. */
    boolean reading;

    Counter(Reader in, ParseErrors errors) {
      super(in);
      this.errors = errors;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      reading = true;
      int count = in.read(buffer, offset, length);
      reading = false;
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
