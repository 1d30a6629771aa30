package org.rdfgit.internal.diff;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.diff.Respellings.Pair;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Statement;

/** Pairs what a changeset removes with what it adds again under new names. */
public final class RenamedChanges {
  private final Comparison comparison;
  private final Renaming renaming;
  private final Dictionary dictionary;

  public RenamedChanges(Comparison comparison, Renaming renaming) {
    this.comparison = comparison;
    this.renaming = renaming;
    dictionary = comparison.dictionary();
  }

  /** Returns the ground statements and the structures that differ in nothing but names. */
  Cursor<Pair> pairs(Changeset whole) {
    Cursor<Pair> statements =
        whole
            .removed()
            .cursor()
            .filter(quad -> !quad.hasBlank())
            .map(quad -> new Pair(List.of(quad), List.of(quad.map(renaming))))
            .filter(pair -> isInNewerDataset(pair.before().get(0), pair.after().get(0)));
    return Cursor.over(List.of(statements, structures(whole))).flatMap(pairs -> pairs);
  }

  /** The new IRI may have been in use before the term had it. */
  private boolean isInNewerDataset(IdQuad old, IdQuad renamed) {
    return !renamed.equals(old)
        && (comparison.changes().added().contains(renamed)
            || comparison.after().contains(IdPattern.exactly(renamed)));
  }

  private Cursor<Pair> structures(Changeset whole) {
    return new StructurePairs(dictionary, comparison.scratch())
        .before(
            whole.removed(),
            structure -> hash(structure.stream().map(dictionary::find).toList(), renaming))
        .after(whole.added(), StructureHash::exact)
        .pairs();
  }

  /** Tells whether the two halves of a pair differ in more than names and labels. */
  boolean differ(Pair pair) {
    return !pair.before().get(0).hasBlank()
        || !hash(pair.before(), renaming).equals(hash(pair.after(), IntUnaryOperator.identity()));
  }

  private Optional<BigInteger> hash(List<IdQuad> structure, IntUnaryOperator names) {
    return StructureHash.exact(decode(structure, names));
  }

  private List<Statement> decode(List<IdQuad> quads, IntUnaryOperator names) {
    return quads.stream().map(quad -> dictionary.decode(quad.map(names))).toList();
  }

  /** Returns what some added statements were before the renames, for those that were there. */
  public Map<IdQuad, IdQuad> earlierForms(Set<IdQuad> added) {
    Map<IdQuad, IdQuad> earlier = new HashMap<>();
    // A patch may keep the labels of blank nodes. A file gives them new ones.
    comparison
        .changes()
        .removed()
        .cursor()
        .filter(quad -> added.contains(quad.map(renaming)))
        .forEach(quad -> earlier.put(quad.map(renaming), quad));
    if (added.stream().anyMatch(quad -> quad.hasBlank() && !earlier.containsKey(quad))) {
      Cursor<Pair> pairs =
          structures(comparison.withWholeStructures())
              .filter(pair -> pair.after().stream().anyMatch(added::contains));
      for (Pair pair; (pair = pairs.next()) != null; ) {
        List<IdQuad> old = byContent(pair.before(), renaming);
        List<IdQuad> now = byContent(pair.after(), IntUnaryOperator.identity());
        for (int i = 0; i < now.size(); i++) {
          earlier.put(now.get(i), old.get(i));
        }
      }
    }
    return earlier;
  }

  /** Sorts a structure's statements in an order that does not depend on its labels. */
  private List<IdQuad> byContent(List<IdQuad> structure, IntUnaryOperator names) {
    UnaryOperator<String> hashes = StructureHash.ofNodes(decode(structure, names));
    return structure.stream()
        .map(
            quad ->
                Map.entry(dictionary.decode(quad.map(names)).mapBlanks(hashes).toRecord(), quad))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }
}
