package org.rdfgit.internal.syntax;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/**
 * Offers each line of a line-based syntax to a quick reader, and gives Jena's parser only those
 * that it declines. Jena gets an empty line for each other one, so its line numbers hold. No call
 * returns more than one declined line, so the rows of a patch come out in their order. Jena's
 * parsers of dumps look ahead, and may be a row late.
 */
public final class PlainLines extends Reader {
  /** Reads a whole line, without its line feed, or returns false and does nothing. */
  @FunctionalInterface
  public interface Taker {
    boolean take(char[] text, int from, int to);
  }

  private final Reader in;
  private final Taker taker;
  private final char[] text = new char[1 << 15];
  private int at;
  private int end;
  private long taken;
  private boolean standIns;
  private int declined;
  private boolean inStatement;
  private int quotes;

  /** After one, any later line may be part of a literal. */
  private boolean sawLongQuote;

  public PlainLines(Reader in, Taker taker) {
    this.in = in;
    this.taker = taker;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    while (declined == 0) {
      int lineFeed = nextLineFeed();
      if (lineFeed < 0 || inStatement || sawLongQuote || !taker.take(text, at, lineFeed)) {
        decline(lineFeed);
        break;
      }
      at = lineFeed + 1;
      taken++;
    }
    int count = (int) Math.min(length, taken > 0 ? taken : declined);
    standIns = taken > 0;
    if (taken > 0) {
      Arrays.fill(buffer, offset, offset + count, '\n');
      taken -= count;
      return count;
    }
    System.arraycopy(text, at, buffer, offset, count);
    at += count;
    declined -= count;
    return count == 0 ? -1 : count;
  }

  /** Tells whether the last read gave the empty lines that stand for taken ones. */
  boolean gaveStandIns() {
    return standIns;
  }

  private void decline(int lineFeed) {
    declined = (lineFeed < 0 ? end : lineFeed + 1) - at;
    char first = 0;
    char last = 0;
    for (int i = at; i < at + declined; i++) {
      char c = text[i];
      quotes = c == '"' || c == '\'' ? quotes + 1 : 0;
      sawLongQuote |= quotes == 3;
      first = first <= ' ' ? c : first;
      last = c <= ' ' ? last : c;
    }
    if (lineFeed < 0 || (first > ' ' && first != '#')) {
      inStatement = lineFeed < 0 || last != '.';
    }
  }

  /** Returns -1 for a last line without one, and for a line that is longer than the buffer. */
  private int nextLineFeed() throws IOException {
    for (int from = at; ; ) {
      for (int i = from; i < end; i++) {
        if (text[i] == '\n') {
          return i;
        }
      }
      System.arraycopy(text, at, text, 0, end - at);
      end -= at;
      at = 0;
      from = end;
      int count = end == text.length ? -1 : in.read(text, end, text.length - end);
      if (count < 0) {
        return -1;
      }
      end += count;
    }
  }

  @Override
  public void close() {
    // The content owns the stream.
  }
}
