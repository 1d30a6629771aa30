package org.rdfgit.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;

/** The ways in which editors and Windows save a text. */
public enum TextEncoding {
  WITH_MARK,
  UTF_16LE,
  UTF_16BE,
  UTF_16_UNMARKED,
  CRLF,
  CR,
  NO_FINAL_NEWLINE;

  public byte[] encode(String text) {
    return switch (this) {
      case WITH_MARK -> ('\uFEFF' + text).getBytes(UTF_8);
      case UTF_16LE -> ('\uFEFF' + text).getBytes(StandardCharsets.UTF_16LE);
      case UTF_16BE -> ('\uFEFF' + text).getBytes(StandardCharsets.UTF_16BE);
      case UTF_16_UNMARKED -> text.getBytes(StandardCharsets.UTF_16LE);
      case CRLF -> text.replace("\n", "\r\n").getBytes(UTF_8);
      case CR -> text.replace("\n", "\r").getBytes(UTF_8);
      case NO_FINAL_NEWLINE -> text.strip().getBytes(UTF_8);
    };
  }
}
