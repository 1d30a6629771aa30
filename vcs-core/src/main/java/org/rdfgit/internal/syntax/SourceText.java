package org.rdfgit.internal.syntax;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;

/** How a file's text is stored, so that an edited text can be stored the same way. */
public final class SourceText {
  /** The most bytes to edit in memory: a scan takes a dozen times as many, and a merge three. */
  public static final int LARGEST = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 40);

  private final Document document;
  private final Charset charset;
  private final Compression compression;

  public SourceText(Document document) {
    this.document = document;
    try (DocumentStream content = new DocumentStream(document)) {
      charset = content.declaredCharset();
      compression = content.compression();
    }
  }

  /** Returns a text without its byte-order mark. */
  public static String withoutBom(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Hands on each line with its line end. A byte-order mark stays in the first. */
  public void forEachLine(Consumer<String> action) {
    try (DocumentStream content = new DocumentStream(document)) {
      Reader in = new InputStreamReader(content.bytes(), charset);
      StringBuilder line = new StringBuilder();
      char[] buffer = new char[1 << 14];
      for (int count; (count = Uncheck.get(() -> in.read(buffer))) >= 0; ) {
        int from = 0;
        for (int i = 0; i < count; i++) {
          if (buffer[i] == '\n') {
            action.accept(line.append(buffer, from, i + 1 - from).toString());
            line.setLength(0);
            from = i + 1;
          }
        }
        line.append(buffer, from, count - from);
      }
      if (!line.isEmpty()) {
        action.accept(line.toString());
      }
    }
  }

  /** Returns the whole text, unless it takes more than some bytes. */
  public Optional<String> read(int mostBytes) {
    try (DocumentStream content = new DocumentStream(document)) {
      byte[] bytes = Uncheck.get(() -> content.bytes().readNBytes(mostBytes));
      return bytes.length == mostBytes ? Optional.empty() : Optional.of(new String(bytes, charset));
    }
  }

  /** Returns the whole text for editing. */
  public String readAll() {
    return read(LARGEST)
        .orElseThrow(() -> new UneditableException("it is too large to edit in memory"));
  }

  /** Stores the pieces of a text in this file's encoding and compression. */
  public Spool store(Consumer<Consumer<String>> pieces, Scratch scratch) {
    Spool bytes = new Spool(scratch);
    CharsetEncoder narrow = charset.name().startsWith("UTF") ? null : charset.newEncoder();
    try (Writer out = new OutputStreamWriter(compression.compress(bytes), charset)) {
      pieces.accept(
          piece -> Uncheck.run(() -> out.write(narrow == null ? piece : escape(piece, narrow))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes;
  }

  /** Only XML can have an encoding that lacks characters. */
  private static String escape(String text, CharsetEncoder encoder) {
    return text.codePoints()
        .mapToObj(Character::toString)
        .map(c -> encoder.canEncode(c) ? c : "&#" + c.codePointAt(0) + ';')
        .collect(Collectors.joining());
  }
}
