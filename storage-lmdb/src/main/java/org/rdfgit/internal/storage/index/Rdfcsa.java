package org.rdfgit.internal.storage.index;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.BlockedInts;
import org.rdfgit.internal.storage.succinct.GapInts;
import org.rdfgit.internal.storage.succinct.Ints;
import org.rdfgit.internal.storage.succinct.PackedInts;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;

/**
 * A compressed suffix array over triples that are read as circles (Brisaboa, Cerdeira-Pena, de
 * Bernardo, Fariña and Navarro). Every pattern matches one span of one rotation.
 *
 * <p>There is a section for each of SPO, POS and OSP: {@link Runs} of the first terms, which is the
 * paper's D, and then Ψ, the position of the same triple in the next rotation. Ψ ascends among the
 * triples that start with one term. In the compressed layout each Ψ is {@link GapInts}. In the
 * hybrid layout that of POS is {@link BlockedInts}, and the other two are {@link PackedInts}.
 */
final class Rdfcsa implements TripleIndex {
  private record Section(Runs terms, Ints psi) {}

  private final Section spo;
  private final Section pos;
  private final Section osp;

  Rdfcsa(WordReader in, boolean compressed) {
    spo = new Section(new Runs(in), compressed ? new GapInts(in) : new PackedInts(in));
    pos = new Section(new Runs(in), compressed ? new GapInts(in) : new BlockedInts(in));
    osp = new Section(new Runs(in), compressed ? new GapInts(in) : new PackedInts(in));
  }

  static void write(WordWriter out, SortedTriples triples, IndexFormat format, Scratch scratch) {
    int size = triples.size();
    for (Rotation rotation : Rotation.values()) {
      Runs.write(out, size, triples.firstTerms(rotation), scratch);
      IntUnaryOperator psi = triples.psi(rotation);
      if (format.kind() == IndexFormat.Kind.RDFCSA_COMPRESSED) {
        GapInts.write(out, size, size, format.sampling(), psi);
      } else if (rotation == Rotation.POS) {
        BlockedInts.write(out, size, psi);
      } else {
        PackedInts.write(out, size, size, psi);
      }
    }
  }

  private Section section(Rotation rotation) {
    return switch (rotation) {
      case SPO -> spo;
      case POS -> pos;
      case OSP -> osp;
    };
  }

  @Override
  public Span search(Rotation rotation, int[] prefix) {
    return prefix.length == 0 ? new Span(0, spo.psi().size()) : search(rotation, prefix, 0);
  }

  /** Backward search: keeps the triples of one term that Ψ sends into the span of the rest. */
  private Span search(Rotation rotation, int[] prefix, int index) {
    Section section = section(rotation);
    Span span = section.terms().spanOf(prefix[index]);
    return index + 1 == prefix.length || span.size() == 0
        ? span
        : span.narrow(section.psi(), search(rotation.next(), prefix, index + 1));
  }

  @Override
  public IdQuad triple(Rotation rotation, int position, int[] prefix, int graph) {
    Section first = section(rotation);
    Section second = section(rotation.next());
    int next = first.psi().get(position);
    return rotation.restore(
        prefix.length > 0 ? prefix[0] : first.terms().termAt(position),
        prefix.length > 1 ? prefix[1] : second.terms().termAt(next),
        section(rotation.next().next()).terms().termAt(second.psi().get(next)),
        graph);
  }

  /** Takes each step for all positions before the next, so that their cache misses overlap. */
  @Override
  public void triples(
      Rotation rotation, int[] positions, int count, int[] prefix, int graph, IdQuad[] into) {
    Section first = section(rotation);
    Section second = section(rotation.next());
    int[] seconds = new int[count];
    int[] thirds = new int[count];
    for (int i = 0; i < count; i++) {
      seconds[i] = first.psi().get(positions[i]);
    }
    for (int i = 0; i < count; i++) {
      thirds[i] = second.psi().get(seconds[i]);
    }
    if (prefix.length > 1) {
      Arrays.fill(seconds, prefix[1]);
    } else {
      second.terms().termsAt(seconds);
    }
    section(rotation.next().next()).terms().termsAt(thirds);
    for (int i = 0; i < count; i++) {
      into[i] =
          rotation.restore(
              prefix.length > 0 ? prefix[0] : first.terms().termAt(positions[i]),
              seconds[i],
              thirds[i],
              graph);
    }
  }

  /**
   * Following Ψ to an object misses the cache several times. One pass along OSP instead gives the
   * objects of a whole window.
   */
  @Override
  public IntFunction<IdQuad> scanner(int graph, int window) {
    int size = spo.psi().size();
    int[] objects = new int[Math.min(size, window)];
    IntUnaryOperator predicates = pos.terms().decoded();
    return new IntFunction<>() {
      private int start = -objects.length;

      @Override
      public IdQuad apply(int number) {
        if (number < start || number - start >= objects.length) {
          start = number;
          for (int position = 0; position < size; position++) {
            int index = osp.psi().get(position) - start;
            if (index >= 0 && index < objects.length) {
              objects[index] = osp.terms().termAt(position);
            }
          }
        }
        int predicate = predicates.applyAsInt(spo.psi().get(number));
        return new IdQuad(spo.terms().termAt(number), predicate, objects[number - start], graph);
      }
    };
  }

  @Override
  public Ints predicates() {
    return pos.terms().distinct();
  }

  @Override
  public int number(Rotation rotation, int position) {
    return switch (rotation) {
      case SPO -> position;
      case POS -> osp.psi().get(pos.psi().get(position));
      case OSP -> osp.psi().get(position);
    };
  }
}
