package org.rdfgit.internal.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Offers each line of a line-based syntax to a quick reader, before it is decoded, and gives Jena's
 * parser only those that it declines. Jena gets an empty line for each other one, so its line
 * numbers hold. No call returns more than one declined line, so the rows of a patch come out in
 * their order. Jena's parsers of dumps look ahead, and may be a row late.
 */
public final class PlainLines extends Reader {
  /** Reads the lines of one block, on any thread. The text does not change. */
  @FunctionalInterface
  public interface Taker {
    /**
     * Reads a whole line of UTF-8, without its line feed, and changes nothing outside itself.
     *
     * @return what takes the line, if it is run, or null to decline it
     */
    @Nullable Runnable prepare(byte[] text, int from, int to);
  }

  private final LineBlocks blocks;
  private final Reader decoded;
  private LineBlocks.Block block = LineBlocks.Block.EMPTY;
  private int line;
  private int at;
  private long taken;
  private boolean standIns;
  private int declined;
  private boolean inStatement;
  private int quotes;

  /** After one, any later line may be part of a literal. */
  private boolean sawLongQuote;

  private PlainLines(DocumentStream document, Supplier<Taker> takers) {
    blocks = new LineBlocks(document.bytes(), takers);
    decoded = document.decode(new Rest());
  }

  /** Returns the text of a document without the lines that are taken. UTF-16 has none taken. */
  public static Reader of(DocumentStream document, Supplier<Taker> takers) {
    return document.isUtf8() ? new PlainLines(document, takers) : document.text();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    return decoded.read(buffer, offset, length);
  }

  /** Tells whether the last read gave the empty lines that stand for taken ones. */
  boolean gaveStandIns() {
    return standIns;
  }

  private final class Rest extends InputStream {
    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      while (declined == 0 && takeLine()) {
        taken++;
      }
      int count = (int) Math.min(length, taken > 0 ? taken : declined);
      standIns = taken > 0;
      if (taken > 0) {
        Arrays.fill(buffer, offset, offset + count, (byte) '\n');
        taken -= count;
        return count;
      }
      System.arraycopy(block.text(), at, buffer, offset, count);
      at += count;
      declined -= count;
      return count == 0 ? -1 : count;
    }
  }

  private boolean takeLine() throws IOException {
    if (at == block.length()) {
      block = blocks.next();
      line = 0;
      at = 0;
    }
    if (block.lineFeeds().isEmpty()) {
      decline(-1);
      return false;
    }
    int lineFeed = block.lineFeeds().getInt(line);
    Runnable action = block.actions().get(line++);
    if (action == null || inStatement || sawLongQuote) {
      decline(lineFeed);
      return false;
    }
    action.run();
    at = lineFeed + 1;
    return true;
  }

  /** Takes -1 for a last line without a line feed, and for a part of a very long line. */
  private void decline(int lineFeed) {
    declined = (lineFeed < 0 ? block.length() : lineFeed + 1) - at;
    int first = 0;
    int last = 0;
    for (int i = at; i < at + declined; i++) {
      int c = block.text()[i] & 0xff;
      quotes = c == '"' || c == '\'' ? quotes + 1 : 0;
      sawLongQuote |= quotes == 3;
      first = first <= ' ' ? c : first;
      last = c <= ' ' ? last : c;
    }
    if (lineFeed < 0 || (first > ' ' && first != '#')) {
      inStatement = lineFeed < 0 || last != '.';
    }
  }

  @Override
  public void close() {
    // The content owns the stream.
  }
}
