package org.rdfgit.internal.storage.chain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.SortedQuads;

/** Delta materialisation: what differs between two versions, by the cheapest of three ways. */
public final class DeltaQuery {
  private static final int LONGEST_PATH = 16;

  private DeltaQuery() {}

  public static Cursor<IdChange> run(
      DeltaChains chains, ArchivedVersion from, ArchivedVersion to, IdPattern pattern) {
    ChainVersion a = ChainVersion.cast(from);
    ChainVersion b = ChainVersion.cast(to);
    if (pattern.prefix().length == 0) {
      Optional<Changeset> composed = alongPath(chains, a.record(), b.record());
      if (composed.isPresent()) {
        return composed.get().cursor().filter(change -> pattern.matches(change.quad()));
      }
    }
    if (a.record().chain() != b.record().chain()) {
      return SortedQuads.compare(a.find(pattern), b.find(pattern), pattern.rotation());
    }
    BitSet before = a.line();
    BitSet after = b.line();
    return a.flips(pattern)
        .filter(flips -> flips.holdsOn(before) != flips.holdsOn(after))
        .map(flips -> new IdChange(flips.quad(), flips.holdsOn(after)));
  }

  /** Composes the stored changesets between two versions that are near each other. */
  private static Optional<Changeset> alongPath(
      DeltaChains chains, VersionRecord from, VersionRecord to) {
    List<Integer> undo = new ArrayList<>();
    Deque<Integer> redo = new ArrayDeque<>();
    long budget = from.size() + to.size();
    VersionRecord a = from;
    VersionRecord b = to;
    while (a.number() != b.number()) {
      boolean back = a.number() > b.number();
      VersionRecord newer = back ? a : b;
      budget -= newer.changes();
      if (newer.parent() == VersionRecord.NO_PARENT
          || budget < 0
          || undo.size() + redo.size() == LONGEST_PATH) {
        return Optional.empty();
      }
      VersionRecord parent = chains.database().read(txn -> VersionRecord.read(txn, newer.parent()));
      if (back) {
        undo.add(newer.number());
        a = parent;
      } else {
        redo.addFirst(newer.number());
        b = parent;
      }
    }
    Changeset sum = Changeset.EMPTY;
    for (int number : undo) {
      sum = sum.then(chains.changeset(number).inverse(), chains.scratch());
    }
    for (int number : redo) {
      sum = sum.then(chains.changeset(number), chains.scratch());
    }
    return Optional.of(sum);
  }
}
