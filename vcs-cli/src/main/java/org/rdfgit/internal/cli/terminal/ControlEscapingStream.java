package org.rdfgit.internal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Passes UTF-8 on with each control character but tab and line ends written as its code. */
final class ControlEscapingStream extends FilterOutputStream {
  /** The first byte of U+0080 to U+00BF. */
  private static final int C1_LEAD = 0xc2;

  private boolean afterLead;

  ControlEscapingStream(OutputStream out) {
    super(out);
  }

  @Override
  public void write(int value) throws IOException {
    int b = value & 0xff;
    boolean control =
        afterLead ? b < 0xa0 : b == 0x7f || (b < ' ' && b != '\t' && b != '\n' && b != '\r');
    if (control) {
      out.write(String.format("\\u%04X", b).getBytes(UTF_8));
    } else if (afterLead) {
      out.write(new byte[] {(byte) C1_LEAD, (byte) b});
    } else if (b != C1_LEAD) {
      out.write(b);
    }
    afterLead = !afterLead && b == C1_LEAD;
  }
}
