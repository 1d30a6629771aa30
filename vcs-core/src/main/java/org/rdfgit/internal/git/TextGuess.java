package org.rdfgit.internal.git;

import java.io.IOException;
import java.io.InputStream;

/**
 * What Git finds in a file before it converts line ends under {@code core.autocrlf} or {@code
 * text=auto}. JGit looks only at the start, and takes control characters for text.
 */
record TextGuess(boolean binary, boolean hasCrLf) {
  private static final int DELETE = 127;
  private static final int END_OF_FILE = 26;

  static TextGuess of(InputStream in) throws IOException {
    long printable = 0;
    long control = 0;
    boolean hasCrLf = false;
    int last = -1;
    byte[] buffer = new byte[8192];
    for (int count; (count = in.read(buffer)) >= 0; ) {
      for (int i = 0; i < count; i++) {
        int next = buffer[i] & 0xff;
        if (next == 0 || (last == '\r' && next != '\n')) {
          return new TextGuess(true, hasCrLf);
        }
        hasCrLf |= last == '\r';
        if (next == DELETE || (next < ' ' && "\b\t\033\f\r\n".indexOf(next) < 0)) {
          control++;
        } else if (next != '\r' && next != '\n') {
          printable++;
        }
        last = next;
      }
    }
    control -= last == END_OF_FILE ? 1 : 0;
    return new TextGuess(last == '\r' || printable / 128 < control, hasCrLf);
  }
}
