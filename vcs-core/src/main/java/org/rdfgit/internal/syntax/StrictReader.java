package org.rdfgit.internal.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;

/** Decodes text and, where the JDK would put in U+FFFD, refuses it with line and column. */
public final class StrictReader extends Reader {
  private static final int BUFFER_SIZE = 1 << 15;

  private final String name;
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
  private boolean started;
  private boolean ended;
  private long line = 1;
  private long column = 1;
  private char previous;
  private boolean sawCrlf;

  StrictReader(String name, InputStream in, Charset charset) {
    this.name = name;
    this.in = in;
    decoder = charset.newDecoder();
  }

  /** Tells whether a line read so far ended in CRLF. */
  public boolean sawCrlf() {
    return sawCrlf;
  }

  public String readAll() {
    return Uncheck.get(() -> IOUtils.toString(this));
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, offset, count);
    return count;
  }

  private void decode() throws IOException {
    bytes.compact();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    chars.flip();
    if (!started && chars.hasRemaining()) {
      started = true;
      chars.position(chars.get(0) == '\uFEFF' ? 1 : 0);
    }
    advance();
    if (result.isError()) {
      byte bad = bytes.get(bytes.position());
      String reason = "this is not %s text (byte 0x%02X)".formatted(decoder.charset(), bad);
      String hint = "Save the file as UTF-8; for Latin-1: iconv -f latin1 -t utf-8";
      throw Errors.badInput(new Place(name, line, column), reason, hint);
    }
  }

  private void advance() {
    char[] text = chars.array();
    for (int i = chars.position(); i < chars.limit(); i++) {
      if (text[i] == '\n') {
        sawCrlf |= previous == '\r';
        line++;
        column = 0;
      }
      column++;
      previous = text[i];
    }
  }

  @Override
  public void close() {
    // The content that made this reader owns the stream.
  }
}
