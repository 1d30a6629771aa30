package org.rdfgit.internal.syntax.patch;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.syntax.Limits;
import org.rdfgit.internal.term.Terms;

/** Writes the rows of {@link PatchRows#change} from ids, without making strings of the terms. */
public final class PatchEncoder {
  /** Takes a row, whose bytes are overwritten by the next. */
  @FunctionalInterface
  public interface Sink {
    void row(byte[] bytes, int length);
  }

  private static final int CACHED = 1 << 12;
  private static final int LONGEST_CACHED = 256;

  private final Dictionary dictionary;
  private final Sink sink;
  private final int[] ids = new int[CACHED];
  private final byte[][] texts = new byte[CACHED][];
  private byte[] row = new byte[256];
  private int length;

  public PatchEncoder(Dictionary dictionary, Sink sink) {
    this.dictionary = dictionary;
    this.sink = sink;
  }

  public void write(IdQuad quad, boolean added) {
    row[0] = (byte) (added ? 'A' : 'D');
    row[1] = ' ';
    length = 2;
    append(quad.s());
    append(quad.p());
    append(quad.o());
    if (quad.g() != IdQuad.DEFAULT_GRAPH) {
      append(quad.g());
    }
    row[length++] = '.';
    row[length++] = '\n';
    sink.row(row, length);
  }

  private void append(int id) {
    int slot = (id >> 1) & (CACHED - 1);
    byte[] text = texts[slot];
    if (ids[slot] != id) {
      text =
          IdQuad.holdsBlank(id)
              ? Terms.mapBlanks(dictionary.term(id), Terms::iri).getBytes(UTF_8)
              : dictionary.utf8(id);
      if (text.length <= LONGEST_CACHED) {
        ids[slot] = id;
        texts[slot] = text;
      } else {
        // What is written must be read again.
        String fault = Limits.faultOf(new String(text, UTF_8));
        if (fault != null) {
          throw Errors.badInput(fault);
        }
      }
    }
    row = it.unimi.dsi.fastutil.bytes.ByteArrays.grow(row, length + text.length + 3);
    System.arraycopy(text, 0, row, length, text.length);
    length += text.length;
    row[length++] = ' ';
  }
}
