package org.rdfgit.internal.syntax;

import java.io.FileInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rdfgit.internal.base.Errors;

/** Reads small text files that users supply, such as queries and tables. */
public final class TextFiles {
  private TextFiles() {}

  /** Reads UTF-8, or UTF-16 after a byte-order mark, and refuses anything else with its place. */
  public static String read(Path file, String name) {
    try {
      return read(new Document(name, () -> new FileInputStream(file.toFile())));
    } catch (UncheckedIOException e) {
      String reason = Files.exists(file) ? "this file cannot be read" : "there is no such file";
      throw Errors.causedBy(e, Errors.badFile(name, reason));
    }
  }

  /**
   * Like {@link #read(Document)}, for a text from a stranger, which may not grow by decompression.
   */
  public static String readPlain(Document document) {
    try (DocumentStream content = new DocumentStream(document)) {
      if (content.compression() != Compression.NONE) {
        throw Errors.badFile(document.name(), "this is compressed, and must be plain text");
      }
    }
    return read(document);
  }

  public static String read(Document document) {
    try (DocumentStream content = new DocumentStream(document)) {
      return content.text().readAll();
    }
  }
}
