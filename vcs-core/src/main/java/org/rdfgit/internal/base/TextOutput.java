package org.rdfgit.internal.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.apache.commons.io.function.Uncheck;

/** Buffered UTF-8 whose failures are unchecked. */
public final class TextOutput {
  private final Writer writer;

  public TextOutput(OutputStream out) {
    writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 14);
  }

  public TextOutput write(String text) {
    Uncheck.run(() -> writer.write(text));
    return this;
  }

  public void flush() {
    Uncheck.run(writer::flush);
  }

  public Writer writer() {
    return writer;
  }
}
