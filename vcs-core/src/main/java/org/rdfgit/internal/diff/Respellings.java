package org.rdfgit.internal.diff;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/**
 * Finds what two sets of statements say alike in different ways: a symmetric axiom in the other
 * direction, or the members of a set in another order. {@link UnorderedProperties} lists both.
 */
public final class Respellings {
  /** One ground statement or one whole structure of each set, in natural order. */
  public record Pair(List<IdQuad> before, List<IdQuad> after) {}

  private final QuadSet before;
  private final QuadSet after;
  private final IntUnaryOperator renaming;
  private final Dictionary dictionary;
  private final IntSet unordered;

  /** Compares the older set as it is under new names. The pairs have it as it was. */
  Respellings(QuadSet before, QuadSet after, IntUnaryOperator renaming, Dictionary dictionary) {
    this.before = before;
    this.after = after;
    this.renaming = renaming;
    this.dictionary = dictionary;
    unordered = UnorderedProperties.ids(dictionary);
  }

  /**
   * Pairs what differs but means the same. Nothing is in two pairs, and what both sets hold is in
   * none. The heap holds one structure at a time, with those that mean the same.
   *
   * @param before ground statements and whole structures, as {@code after} is
   */
  public static Cursor<Pair> between(
      QuadSet before, QuadSet after, Dictionary dictionary, Scratch scratch) {
    return new Respellings(before, after, IntUnaryOperator.identity(), dictionary).pairs(scratch);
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

  Cursor<Pair> pairs(Scratch scratch) {
    if (before.isEmpty() || after.isEmpty()) {
      return Cursor.empty();
    }
    Cursor<Pair> statements =
        before
            .cursor()
            .filter(quad -> unordered.contains(quad.p()) && !after.contains(quad))
            .flatMap(quad -> Cursor.over(flip(quad).stream().toList()));
    StructurePairs structures = new StructurePairs(dictionary, scratch);
    if (hasUnorderedStructure(before) && hasUnorderedStructure(after)) {
      structures
          .before(before, structure -> hash(structure, after, renaming))
          .after(after, structure -> hash(structure, before, IntUnaryOperator.identity()));
    }
    return Cursor.over(List.of(statements, structures.pairs())).flatMap(pairs -> pairs);
  }

  private Optional<Pair> flip(IdQuad quad) {
    return flipped(quad.map(renaming), dictionary)
        .filter(other -> after.contains(other) && !before.contains(other))
        .map(other -> new Pair(List.of(quad), List.of(other)));
  }

  private boolean hasUnorderedStructure(QuadSet quads) {
    return quads
            .cursor()
            .filter(
                quad ->
                    quad.hasBlank()
                        && (unordered.contains(quad.p()) || unordered.contains(quad.o())))
            .next()
        != null;
  }

  private Optional<BigInteger> hash(
      List<Statement> structure, QuadSet other, IntUnaryOperator names) {
    if (structure.stream().noneMatch(Respellings::namesUnordered)) {
      return Optional.empty();
    }
    List<IdQuad> quads = structure.stream().map(dictionary::find).toList();
    return quads.stream().allMatch(other::contains)
        ? Optional.empty()
        : StructureHash.ofMeaning(
            quads.stream().map(quad -> dictionary.decode(quad.map(names))).toList());
  }

  private static boolean namesUnordered(Statement statement) {
    return UnorderedProperties.contains(statement.predicate())
        || UnorderedProperties.contains(statement.object());
  }
}
