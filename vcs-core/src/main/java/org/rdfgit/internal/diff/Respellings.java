package org.rdfgit.internal.diff;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/**
 * Finds what two sets of statements say alike in different ways: a symmetric axiom in the other
 * direction, or the members of a set in another order. {@link UnorderedProperties} lists both.
 */
public final class Respellings {
  /** One ground statement or one whole structure of each set, in natural order. */
  public record Pair(List<IdQuad> before, List<IdQuad> after) {}

  /** A structure with the hash of its meaning, as a line that sorts by that hash. */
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

  private Respellings() {}

  /**
   * Pairs what differs but means the same. Nothing is in two pairs, and what both sets hold is in
   * none. The heap holds one structure at a time, with those that mean the same.
   *
   * @param before ground statements and whole structures, as {@code after} is
   */
  public static Cursor<Pair> between(
      QuadSet before, QuadSet after, Dictionary dictionary, Scratch scratch) {
    if (before.isEmpty() || after.isEmpty()) {
      return Cursor.empty();
    }
    IntSet unordered = UnorderedProperties.ids(dictionary);
    Cursor<Pair> statements =
        before
            .cursor()
            .filter(quad -> unordered.contains(quad.p()) && !after.contains(quad))
            .flatMap(
                quad ->
                    Cursor.over(
                        flipped(quad, dictionary)
                            .filter(other -> after.contains(other) && !before.contains(other))
                            .map(other -> new Pair(List.of(quad), List.of(other)))
                            .stream()
                            .toList()));
    TextSorter rows = new TextSorter(scratch);
    if (hasUnorderedStructure(before, unordered) && hasUnorderedStructure(after, unordered)) {
      addRows(before, after, false, dictionary, scratch, rows);
      addRows(after, before, true, dictionary, scratch, rows);
    }
    Cursor<Pair> structures =
        rows.sorted()
            .map(Row::decode)
            .groups((a, b) -> a.hash().equals(b.hash()))
            .flatMap(Respellings::pair);
    return Cursor.over(List.of(statements, structures)).flatMap(pairs -> pairs);
  }

  /** Returns a ground symmetric statement in the other direction, if that is another statement. */
  public static Optional<IdQuad> flipped(IdQuad quad, Dictionary dictionary) {
    return !quad.hasBlank()
            && quad.s() != quad.o()
            && UnorderedProperties.isSymmetric(dictionary.term(quad.p()), true)
            && Terms.isIri(dictionary.term(quad.o()))
        ? Optional.of(new IdQuad(quad.o(), quad.p(), quad.s(), quad.g()))
        : Optional.empty();
  }

  private static boolean hasUnorderedStructure(QuadSet quads, IntSet unordered) {
    return quads
            .cursor()
            .filter(q -> q.hasBlank() && (unordered.contains(q.p()) || unordered.contains(q.o())))
            .next()
        != null;
  }

  private static void addRows(
      QuadSet side,
      QuadSet other,
      boolean after,
      Dictionary dictionary,
      Scratch scratch,
      TextSorter rows) {
    Cursor<List<Statement>> structures =
        StructureFinder.structuresOf(
                side.cursor().filter(IdQuad::hasBlank).map(dictionary::decode), scratch)
            .filter(structure -> structure.stream().anyMatch(Respellings::namesUnordered));
    for (List<Statement> structure; (structure = structures.next()) != null; ) {
      List<IdQuad> quads = structure.stream().map(dictionary::find).sorted().toList();
      if (!quads.stream().allMatch(other::contains)) {
        String ids =
            quads.stream()
                .map(q -> q.s() + " " + q.p() + " " + q.o() + " " + q.g())
                .collect(Collectors.joining(" "));
        MeaningHash.of(structure)
            .ifPresent(hash -> rows.add(new Row(hash.toString(16), after, ids).encode()));
      }
    }
  }

  private static boolean namesUnordered(Statement statement) {
    return UnorderedProperties.contains(statement.predicate())
        || UnorderedProperties.contains(statement.object());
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
