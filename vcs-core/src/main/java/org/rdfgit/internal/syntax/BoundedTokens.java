package org.rdfgit.internal.syntax;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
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

  private static final int LOOK_BACK = 3;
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
   * an escaped dot, which only the text shows: a backslash, that dot, and the one that was put
   * back.
   */
  private void refuseFinalDot(Token name) {
    boolean misread =
        switch (name.getType()) {
          case BNODE -> name.getImage().endsWith(".");
          case PREFIXED_NAME ->
              name.getImage2().endsWith(".")
                  && characters.peekChar() == '.'
                  && text.charAt(characters.getPosition() - LOOK_BACK) != '\\';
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

    private CharBuffer chunk = CharBuffer.allocate(0);
    private long chunkStart;
    private String beforeChunk = "";

    Counter(Reader in, ParseErrors errors) {
      super(in);
      this.errors = errors;
    }

    /** Returns a character of the last read, or one of the few before it. */
    char charAt(long position) {
      int index = (int) (position - chunkStart);
      return index < 0 ? beforeChunk.charAt(beforeChunk.length() + index) : chunk.charAt(index);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      String end =
          beforeChunk + chunk.subSequence(Math.max(0, chunk.length() - LOOK_BACK), chunk.length());
      beforeChunk = end.substring(Math.max(0, end.length() - LOOK_BACK));
      chunkStart += chunk.length();
      reading = true;
      int count = in.read(buffer, offset, length);
      reading = false;
      chunk = CharBuffer.wrap(buffer, offset, Math.max(0, count));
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
