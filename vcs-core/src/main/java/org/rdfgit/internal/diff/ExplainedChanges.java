package org.rdfgit.internal.diff;

import java.util.BitSet;
import java.util.List;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.diff.Respellings.Pair;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;

/**
 * A changeset with whole structures, in three parts: what its renames explain, what means the same
 * as before, and the rest.
 */
public final class ExplainedChanges {
  private final Comparison comparison;
  private final Renames renames;
  private final Renaming renaming;
  private final Changeset whole;

  /** What the renames leave. */
  private final Changeset unrenamed;

  private final Changeset sameMeaning;
  private long followingReferences;

  public ExplainedChanges(Comparison comparison, Renames renames) {
    this.comparison = comparison;
    this.renames = renames;
    renaming = new Renaming(comparison, renames);
    whole = comparison.withWholeStructures();
    unrenamed = renames.isEmpty() ? whole : minus(whole, collect(renamedPairs()));
    sameMeaning = collect(sameMeaningPairs());
  }

  private Cursor<Pair> renamedPairs() {
    return new RenamedChanges(comparison, renaming)
        .pairs(whole)
        .map(
            pair -> {
              followingReferences += pair.before().stream().filter(this::isReference).count();
              return pair;
            });
  }

  private boolean isReference(IdQuad quad) {
    return renames.follow(quad.s()) == quad.s() && !quad.map(renaming).equals(quad);
  }

  private Changeset collect(Cursor<Pair> pairs) {
    QuadSorter added = new QuadSorter(comparison.scratch());
    QuadSorter removed = new QuadSorter(comparison.scratch());
    pairs.forEach(
        pair -> {
          pair.after().forEach(added::add);
          pair.before().forEach(removed::add);
        });
    return new Changeset(added.finish(), removed.finish());
  }

  private Changeset minus(Changeset all, Changeset part) {
    return new Changeset(
        all.added().minus(part.added(), comparison.scratch()),
        all.removed().minus(part.removed(), comparison.scratch()));
  }

  public Comparison comparison() {
    return comparison;
  }

  public Renames renames() {
    return renames;
  }

  public Renaming renaming() {
    return renaming;
  }

  /** Returns what differs only in direction or order, and perhaps in names. */
  public Cursor<Pair> sameMeaningPairs() {
    return new Respellings(
            unrenamed.removed(), unrenamed.added(), renaming, comparison.dictionary())
        .pairs(comparison.scratch())
        .filter(new RenamedChanges(comparison, renaming)::differ);
  }

  /** Returns the newer halves of those pairs. */
  public QuadSet sameMeaning() {
    return sameMeaning.added();
  }

  /** Returns all but those pairs. */
  public Changeset withoutSameMeaning() {
    return minus(whole, sameMeaning);
  }

  /** Counts the statements whose subject is not renamed, and that only use a new IRI. */
  public long followingReferences() {
    return followingReferences;
  }

  /**
   * Returns what nothing explains, with the removed statements under the new names. An old IRI that
   * the added statements still use is kept, so that no change of it is shown where there is none.
   */
  public Changeset rest() {
    Changeset rest = minus(unrenamed, sameMeaning);
    if (renames.isEmpty()) {
      return rest;
    }
    BitSet used = new BitSet();
    rest.added().cursor().forEach(quad -> List.of(quad.p(), quad.o(), quad.g()).forEach(used::set));
    Cursor<IdQuad> renamed =
        rest.removed()
            .cursor()
            .map(
                quad -> {
                  IdQuad now = quad.map(id -> used.get(id) ? id : renaming.applyAsInt(id));
                  return new IdQuad(renames.follow(quad.s()), now.p(), now.o(), now.g());
                });
    return new Changeset(rest.added(), QuadSorter.sort(renamed, comparison.scratch()));
  }
}
