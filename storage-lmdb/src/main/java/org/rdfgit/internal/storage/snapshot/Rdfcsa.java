package org.rdfgit.internal.storage.snapshot;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.PackedInts;
import org.rdfgit.internal.storage.succinct.RankedBits;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;

/**
 * A compressed suffix array over triples that are read as circles (Brisaboa, Cerdeira-Pena, de
 * Bernardo, Fariña and Navarro). Every pattern matches one span of one rotation.
 *
 * <p>There is a section for each rotation, written in the order SPO, POS, OSP. Each is:
 *
 * <ol>
 *   <li>the alphabet, {@link PackedInts}: the ascending ids of the terms that start a triple;
 *   <li>D, {@link RankedBits}: a one at each position where that first term changes;
 *   <li>Ψ, {@link PackedInts}: the position of the same triple in the next rotation. It ascends
 *       among the triples that start with one term.
 * </ol>
 */
final class Rdfcsa {
  private record Section(PackedInts alphabet, RankedBits starts, PackedInts psi) {
    Section(WordReader in) {
      this(new PackedInts(in), new RankedBits(in), new PackedInts(in));
    }

    int termAt(int position) {
      return alphabet.get(starts.rank(position + 1) - 1);
    }

    Span spanOf(int term) {
      int symbol = alphabet.indexOf(term);
      return symbol < 0 ? Span.EMPTY : new Span(starts.select(symbol), starts.select(symbol + 1));
    }
  }

  private final Section spo;
  private final Section pos;
  private final Section osp;

  Rdfcsa(WordReader in) {
    spo = new Section(in);
    pos = new Section(in);
    osp = new Section(in);
  }

  static void write(WordWriter out, SortedTriples triples, Scratch scratch) {
    int size = triples.size();
    for (Rotation rotation : Rotation.values()) {
      IntUnaryOperator order = triples.order(rotation);
      IntColumn alphabet = new IntColumn(size, scratch);
      BitSet starts = new BitSet(size);
      int symbols = 0;
      for (int position = 0; position < size; position++) {
        int term = triples.firstTerm(rotation, order.applyAsInt(position));
        if (symbols == 0 || alphabet.get(symbols - 1) != term) {
          alphabet.set(symbols++, term);
          starts.set(position);
        }
      }
      PackedInts.write(out, symbols, triples.maxId(), alphabet::get);
      RankedBits.write(out, size, starts::get);
      IntColumn next = triples.positions(rotation.next());
      PackedInts.write(out, size, size, position -> next.get(order.applyAsInt(position)));
    }
  }

  private Section section(Rotation rotation) {
    return switch (rotation) {
      case SPO -> spo;
      case POS -> pos;
      case OSP -> osp;
    };
  }

  /** Returns the positions, in a rotation, of the triples that start with some terms. */
  Span search(Rotation rotation, int[] prefix) {
    return prefix.length == 0 ? new Span(0, spo.psi().size()) : search(rotation, prefix, 0);
  }

  /** Backward search: keeps the triples of one term that Ψ sends into the span of the rest. */
  private Span search(Rotation rotation, int[] prefix, int index) {
    Section section = section(rotation);
    Span span = section.spanOf(prefix[index]);
    if (index + 1 == prefix.length || span.size() == 0) {
      return span;
    }
    Span rest = search(rotation.next(), prefix, index + 1);
    int from = section.psi().lowerBound(span.from(), span.to(), rest.from());
    return new Span(from, section.psi().lowerBound(from, span.to(), rest.to()));
  }

  /** Returns the triple at a position, in the given graph. Its known terms are not read again. */
  IdQuad triple(Rotation rotation, int position, int[] prefix, int graph) {
    Section first = section(rotation);
    Section second = section(rotation.next());
    int next = first.psi().get(position);
    return rotation.restore(
        prefix.length > 0 ? prefix[0] : first.termAt(position),
        prefix.length > 1 ? prefix[1] : second.termAt(next),
        section(rotation.next().next()).termAt(second.psi().get(next)),
        graph);
  }

  /** Returns the position in SPO of the triple at a position of any rotation. */
  int number(Rotation rotation, int position) {
    return switch (rotation) {
      case SPO -> position;
      case POS -> osp.psi().get(pos.psi().get(position));
      case OSP -> osp.psi().get(position);
    };
  }
}
