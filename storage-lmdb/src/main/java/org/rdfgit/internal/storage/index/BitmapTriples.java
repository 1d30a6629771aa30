package org.rdfgit.internal.storage.index;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.rdfgit.internal.base.Search;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.IntColumn;
import org.rdfgit.internal.storage.succinct.Ints;
import org.rdfgit.internal.storage.succinct.PackedInts;
import org.rdfgit.internal.storage.succinct.RankedBits;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;

/**
 * HDT's bitmap triples: a tree of subjects, their predicates and those pairs' objects, with an
 * index by predicate and one by object.
 *
 * <p>It is, in order: {@link Runs} of each pair's subject; {@link PackedInts} of the ascending
 * predicates, and of each pair's index among them; {@link RankedBits} with a one at each pair's
 * first triple; {@link PackedInts} of each triple's object; and for POS and then OSP, {@link Runs}
 * of the first terms and {@link PackedInts} of the triples' numbers. Unlike HDT's own, the two
 * indexes are in the order of their rotation, so that all answers merge without sorting.
 */
final class BitmapTriples implements TripleIndex {
  private record InvertedIndex(Runs terms, Ints numbers) {}

  private final Runs subjects;
  private final Ints predicates;
  private final Ints predicateOfPair;
  private final RankedBits pairStarts;
  private final Ints objects;
  private final InvertedIndex byPredicate;
  private final InvertedIndex byObject;

  BitmapTriples(WordReader in) {
    subjects = new Runs(in);
    predicates = new PackedInts(in);
    predicateOfPair = new PackedInts(in);
    pairStarts = new RankedBits(in);
    objects = new PackedInts(in);
    byPredicate = new InvertedIndex(new Runs(in), new PackedInts(in));
    byObject = new InvertedIndex(new Runs(in), new PackedInts(in));
  }

  static void write(WordWriter out, SortedTriples triples, Scratch scratch) {
    int size = triples.size();
    IntUnaryOperator subject = triple -> triples.firstTerm(Rotation.SPO, triple);
    IntUnaryOperator predicate = triple -> triples.firstTerm(Rotation.POS, triple);
    IntColumn firsts = new IntColumn(size, scratch);
    BitSet starts = new BitSet(size);
    BitSet used = new BitSet();
    int pairs = 0;
    for (int triple = 0; triple < size; triple++) {
      if (triple == 0
          || subject.applyAsInt(triple) != subject.applyAsInt(triple - 1)
          || predicate.applyAsInt(triple) != predicate.applyAsInt(triple - 1)) {
        starts.set(triple);
        firsts.set(pairs++, triple);
        used.set(predicate.applyAsInt(triple));
      }
    }
    int[] predicates = used.stream().toArray();
    Runs.write(out, pairs, subject.compose(firsts::get), scratch);
    PackedInts.write(out, predicates.length, triples.maxId(), index -> predicates[index]);
    PackedInts.write(
        out,
        pairs,
        predicates.length,
        pair -> Arrays.binarySearch(predicates, predicate.applyAsInt(firsts.get(pair))));
    RankedBits.write(out, size, starts::get);
    PackedInts.write(out, size, triples.maxId(), triple -> triples.firstTerm(Rotation.OSP, triple));
    for (Rotation rotation : List.of(Rotation.POS, Rotation.OSP)) {
      IntUnaryOperator order = triples.order(rotation);
      Runs.write(
          out, size, position -> triples.firstTerm(rotation, order.applyAsInt(position)), scratch);
      PackedInts.write(out, size, size, order);
    }
  }

  @Override
  public Span search(Rotation rotation, int[] prefix) {
    if (prefix.length == 0) {
      return new Span(0, objects.size());
    }
    if (rotation != Rotation.SPO) {
      InvertedIndex index = rotation == Rotation.POS ? byPredicate : byObject;
      Span span = index.terms().spanOf(prefix[0]);
      if (prefix.length == 1) {
        return span;
      }
      IntUnaryOperator second =
          position ->
              rotation == Rotation.POS
                  ? objects.get(index.numbers().get(position))
                  : subjects.termAt(pairOf(index.numbers().get(position)));
      int from = Search.first(span.from(), span.to(), at -> second.applyAsInt(at) >= prefix[1]);
      return new Span(from, Search.first(from, span.to(), at -> second.applyAsInt(at) > prefix[1]));
    }
    Span pairs = subjects.spanOf(prefix[0]);
    if (prefix.length > 1) {
      int predicate = predicates.indexOf(prefix[1]);
      pairs = pairs.narrow(predicateOfPair, new Span(predicate, predicate + 1));
    }
    if (pairs.size() == 0) {
      return Span.EMPTY;
    }
    Span triples = new Span(pairStarts.select(pairs.from()), pairStarts.select(pairs.to()));
    return prefix.length < 3
        ? triples
        : triples.narrow(objects, new Span(prefix[2], prefix[2] + 1));
  }

  private int pairOf(int triple) {
    return pairStarts.rank(triple + 1) - 1;
  }

  @Override
  public IdQuad triple(Rotation rotation, int position, int[] prefix, int graph) {
    int triple = number(rotation, position);
    int pair = pairOf(triple);
    int subject = rotation == Rotation.SPO && prefix.length > 0 ? prefix[0] : subjects.termAt(pair);
    return new IdQuad(
        subject, predicates.get(predicateOfPair.get(pair)), objects.get(triple), graph);
  }

  @Override
  public Ints predicates() {
    return predicates;
  }

  @Override
  public int number(Rotation rotation, int position) {
    return switch (rotation) {
      case SPO -> position;
      case POS -> byPredicate.numbers().get(position);
      case OSP -> byObject.numbers().get(position);
    };
  }
}
