package org.rdfgit.internal.storage.index;

import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;

/**
 * How the triples of a new snapshot or pack are indexed. Each file says what it has.
 *
 * @param sampling for {@code RDFCSA_COMPRESSED}, how far apart the whole values of Ψ are
 */
public record IndexFormat(Kind kind, int sampling) {
  /** The indexes, with the number that stands for each in a file. */
  public enum Kind {
    RDFCSA_HYBRID(1),
    RDFCSA_COMPRESSED(2),
    HDT(3);

    private final int number;

    Kind(int number) {
      this.number = number;
    }
  }

  void write(WordWriter out, SortedTriples triples, Scratch scratch) {
    out.write(kind.number);
    if (kind == Kind.HDT) {
      BitmapTriples.write(out, triples, scratch);
    } else {
      Rdfcsa.write(out, triples, this, scratch);
    }
  }

  static TripleIndex read(WordReader in) {
    int number = in.nextInt();
    return number == Kind.HDT.number
        ? new BitmapTriples(in)
        : new Rdfcsa(in, number == Kind.RDFCSA_COMPRESSED.number);
  }
}
