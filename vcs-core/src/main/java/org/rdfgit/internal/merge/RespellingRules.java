package org.rdfgit.internal.merge;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.diff.Respellings;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Keeps what a side only spelled differently, such as a symmetric axiom in the other direction,
 * away from the rules of conflicts. The new spelling stays unless the other side changed or
 * annotated the old one.
 */
final class RespellingRules {
  private final MergeInput sides;
  private final boolean keepsLabels;
  private final Scratch scratch;
  private final QuadSorter kept;
  private final QuadSorter dropped;
  private final MergeInput rest;
  private final Changeset decided;

  /** What they added that means the same as an addition of ours. */
  private QuadSet repeated = QuadSet.EMPTY;

  /**
   * Applies the rules.
   *
   * @param keepsLabels whether blank nodes have labels of their own, which can change alone
   */
  RespellingRules(MergeInput sides, boolean keepsLabels) {
    this.sides = sides;
    this.keepsLabels = keepsLabels;
    scratch = sides.scratch();
    kept = new QuadSorter(scratch);
    dropped = new QuadSorter(scratch);
    rest = sides.isChangedByBoth() ? run() : sides;
    QuadSet staying = kept.finish();
    decided = new Changeset(staying, dropped.finish().minus(staying, scratch));
  }

  /** Returns the sides as if neither had respelled anything. */
  MergeInput rest() {
    return rest;
  }

  /** Returns the spellings that are to hold or not, where both sides have a say. */
  Changeset decided() {
    return decided;
  }

  /** Tells whether a change to a merged dataset only respells it, or repeats what it says. */
  boolean keepsMeaning(Changeset changes) {
    QuadSet added = changes.added().minus(repeated, scratch);
    return statements(pairs(changes.removed(), added)).size()
        == changes.removed().size() + added.size();
  }

  private MergeInput run() {
    Changeset ours = sides.withWholeStructures(sides.ours());
    Changeset theirs = sides.withWholeStructures(sides.theirs());
    QuadSet byUs = statements(respelled(ours, sides.theirs()));
    QuadSet byThem = statements(respelled(theirs, sides.ours()));
    if (!byUs.isEmpty()) {
      respelled(ours, sides.theirs())
          .filter(pair -> !byThem.contains(pair.before().get(0)))
          .forEach(pair -> undoIfTouched(pair, sides.theirs(), theirs));
    }
    if (!byThem.isEmpty()) {
      respelled(theirs, sides.ours()).forEach(pair -> undoIfTouched(pair, sides.ours(), ours));
    }
    Changeset own = without(sides.ours().changes(), byUs);
    Changeset other = inOurSpelling(without(sides.theirs().changes(), byThem), own);
    return byUs.isEmpty() && byThem.isEmpty() && repeated.isEmpty()
        ? sides
        : sides.with(own, other);
  }

  private Cursor<Respellings.Pair> respelled(Changeset whole, MergeSide other) {
    Cursor<Respellings.Pair> reordered =
        pairs(whole.removed(), whole.added()).filter(pair -> !usesRemovedTerm(pair.after(), other));
    if (!keepsLabels || whole.removed().cursor().filter(IdQuad::hasBlank).next() == null) {
      return reordered;
    }
    QuadSet paired = statements(pairs(whole.removed(), whole.added()));
    return Cursor.over(List.of(reordered, relabelled(without(whole, paired))))
        .flatMap(pairs -> pairs);
  }

  /**
   * Tells whether a structure hangs from or names a term that a side removed altogether. Whether
   * that term goes is still for people to say.
   */
  private boolean usesRemovedTerm(List<IdQuad> structure, MergeSide side) {
    return structure.stream()
        .filter(IdQuad::hasBlank)
        .flatMapToInt(quad -> IntStream.of(quad.s(), quad.o()))
        .filter(id -> !IdQuad.holdsBlank(id))
        .mapToObj(IdPattern::subject)
        .anyMatch(about -> side.removed().contains(about) && !side.quads().contains(about));
  }

  /**
   * Pairs the structures that differ only in their labels. Patches have those after a rename, which
   * an import takes for a new structure.
   */
  private Cursor<Respellings.Pair> relabelled(Changeset whole) {
    Dictionary dictionary = sides.dictionary();
    TextSorter byHash = new TextSorter(scratch);
    for (QuadSet quads : List.of(whole.removed(), whole.added())) {
      StructureFinder.structuresOf(
              quads.cursor().filter(IdQuad::hasBlank).map(dictionary::decode), scratch)
          .forEach(
              structure ->
                  byHash.add(
                      structure.stream()
                          .map(Statement::toRecord)
                          .sorted()
                          .collect(
                              Collectors.joining(
                                  "\n", StructureRules.canonicalHash(structure) + '\n', ""))));
    }
    return byHash
        .sorted()
        .groups((a, b) -> b.regionMatches(0, a, 0, a.indexOf('\n') + 1))
        .flatMap(
            twins -> {
              Map<Boolean, List<List<IdQuad>>> byAge =
                  twins.stream()
                      .map(
                          entry ->
                              entry
                                  .lines()
                                  .skip(1)
                                  .map(Statement::fromRecord)
                                  .map(dictionary::find)
                                  .toList())
                      .collect(
                          Collectors.partitioningBy(
                              quads -> quads.stream().allMatch(whole.removed()::contains)));
              List<List<IdQuad>> old = requireNonNull(byAge.get(true));
              List<List<IdQuad>> now = requireNonNull(byAge.get(false));
              return Cursor.over(
                  IntStream.range(0, Math.min(old.size(), now.size()))
                      .mapToObj(i -> new Respellings.Pair(old.get(i), now.get(i)))
                      .toList());
            });
  }

  /** Leaves the old and the new spelling as the other side has them. */
  private void undoIfTouched(Respellings.Pair pair, MergeSide other, Changeset touched) {
    if (touched.removed().contains(pair.before().get(0)) || annotates(other, pair.before())) {
      Stream.concat(pair.before().stream(), pair.after().stream())
          .forEach(
              quad -> (other.quads().contains(IdPattern.exactly(quad)) ? kept : dropped).add(quad));
    }
  }

  /** Returns their changes with our spelling of what both sides added. */
  private Changeset inOurSpelling(Changeset theirs, Changeset ours) {
    QuadSorter own = new QuadSorter(scratch);
    QuadSorter other = new QuadSorter(scratch);
    pairs(newStatements(ours, theirs), newStatements(theirs, ours))
        .filter(pair -> !annotates(sides.theirs(), pair.after()))
        .forEach(
            pair -> {
              pair.before().forEach(own::add);
              pair.after().forEach(other::add);
            });
    repeated = other.finish();
    repeated.cursor().forEach(dropped::add);
    return new Changeset(
        QuadSet.union(List.of(theirs.added().minus(repeated, scratch), own.finish()), scratch),
        theirs.removed());
  }

  /** Returns what only one side added, without the structures of which that is only a part. */
  private QuadSet newStatements(Changeset side, Changeset other) {
    QuadSet added = side.added().minus(other.added(), scratch);
    Dictionary dictionary = sides.dictionary();
    Predicate<String> isOld =
        blank ->
            sides.base().contains(IdPattern.subject(dictionary.find(blank)))
                || sides.base().contains(IdPattern.object(dictionary.find(blank)));
    Cursor<IdQuad> parts =
        StructureFinder.structuresOf(
                added.cursor().filter(IdQuad::hasBlank).map(dictionary::decode), scratch)
            .filter(part -> part.stream().flatMap(s -> s.blanks().stream()).anyMatch(isOld))
            .flatMap(Cursor::over)
            .map(dictionary::find);
    return added.minus(QuadSorter.sort(parts, scratch), scratch);
  }

  /** Tells whether a side added an annotation that names a statement in this spelling. */
  private boolean annotates(MergeSide side, List<IdQuad> statements) {
    IdQuad statement = statements.get(0);
    int source = sides.dictionary().find(Vocabulary.ANNOTATED_SOURCE);
    int target = sides.dictionary().find(Vocabulary.ANNOTATED_TARGET);
    return !statement.hasBlank()
        && side
            .added()
            .find(new IdPattern(IdPattern.ANY, source, statement.s(), statement.g()))
            .stream()
            .anyMatch(
                link ->
                    side.added()
                        .contains(new IdPattern(link.s(), target, statement.o(), link.g())));
  }

  private Cursor<Respellings.Pair> pairs(QuadSet before, QuadSet after) {
    return before.isEmpty() || after.isEmpty()
        ? Cursor.empty()
        : Respellings.between(before, after, sides.dictionary(), scratch);
  }

  private QuadSet statements(Cursor<Respellings.Pair> pairs) {
    return QuadSorter.sort(
        pairs
            .flatMap(pair -> Cursor.over(List.of(pair.before(), pair.after())))
            .flatMap(Cursor::over),
        scratch);
  }

  private Changeset without(Changeset changes, QuadSet respelled) {
    return new Changeset(
        changes.added().minus(respelled, scratch), changes.removed().minus(respelled, scratch));
  }
}
