package org.rdfgit.internal.diff;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.diff.Respellings.Pair;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Statement;

/**
 * Pairs the structures of two sets that have equal hashes, by sorting. The heap holds the
 * structures of one hash at a time.
 */
final class StructurePairs {
  /** Hashes a structure, or leaves it out. */
  interface Hash extends Function<List<Statement>, Optional<BigInteger>> {}

  private record Row(String hash, boolean after, String ids) {
    static Row decode(String line) {
      String[] fields = line.split("\t", 3);
      return new Row(fields[0], Boolean.parseBoolean(fields[1]), fields[2]);
    }

    String encode() {
      return hash + '\t' + after + '\t' + ids;
    }

    List<IdQuad> quads() {
      int[] all = Stream.of(ids.split(" ")).mapToInt(Integer::parseInt).toArray();
      return IntStream.iterate(0, i -> i < all.length, i -> i + 4)
          .mapToObj(i -> new IdQuad(all[i], all[i + 1], all[i + 2], all[i + 3]))
          .toList();
    }
  }

  private final Dictionary dictionary;
  private final Scratch scratch;
  private final TextSorter rows;

  StructurePairs(Dictionary dictionary, Scratch scratch) {
    this.dictionary = dictionary;
    this.scratch = scratch;
    rows = new TextSorter(scratch);
  }

  StructurePairs before(QuadSet quads, Hash hash) {
    return add(quads, false, hash);
  }

  StructurePairs after(QuadSet quads, Hash hash) {
    return add(quads, true, hash);
  }

  private StructurePairs add(QuadSet quads, boolean after, Hash hash) {
    StructureFinder.structuresOf(
            quads.cursor().filter(IdQuad::hasBlank).map(dictionary::decode), scratch)
        .forEach(
            structure ->
                hash.apply(structure)
                    .map(key -> new Row(key.toString(16), after, ids(structure)))
                    .ifPresent(row -> rows.add(row.encode())));
    return this;
  }

  private String ids(List<Statement> structure) {
    return structure.stream()
        .map(dictionary::find)
        .sorted()
        .map(q -> q.s() + " " + q.p() + " " + q.o() + " " + q.g())
        .collect(Collectors.joining(" "));
  }

  /** Returns the pairs. No structure is in two. */
  Cursor<Pair> pairs() {
    return rows.sorted()
        .map(Row::decode)
        .groups((a, b) -> a.hash().equals(b.hash()))
        .flatMap(StructurePairs::pair);
  }

  private static Cursor<Pair> pair(List<Row> alike) {
    int old = (int) alike.stream().filter(row -> !row.after()).count();
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < old && old + i < alike.size(); i++) {
      pairs.add(new Pair(alike.get(i).quads(), alike.get(old + i).quads()));
    }
    return Cursor.over(pairs);
  }
}
