package org.rdfgit.internal.storage.chain;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.storage.lmdb.Database;

/** Checks the files of all chains, and what LMDB, which has no checksums, holds about them. */
public final class ChainCheck {
  private ChainCheck() {}

  /** Throws {@link ArchiveDamagedException} at the first fault. */
  public static void run(DeltaChains chains) {
    Database database = chains.database();
    int last = chains.lastNumber();
    Map<Integer, Long> flips = new HashMap<>();
    for (int number = last; !chains.isPacked(number); number--) {
      VersionRecord version = chains.record(number);
      Changeset changes = chains.changeset(version);
      require(
          changes.size() == version.changes(), "a changeset has another size than its record says");
      if (version.chain() == number) {
        chains.snapshot(number).verify();
        continue;
      }
      flips.merge(version.chain(), changes.size(), Long::sum);
      BitSet line = database.read(version::ancestors);
      Cursor<IdChange> rest = changes.cursor();
      for (IdChange change; (change = rest.next()) != null; ) {
        IdQuad quad = change.quad();
        for (FlipList list : database.read(txn -> FlipIndex.copies(txn, version.chain(), quad))) {
          require(list.holdsOn(line) == change.added(), "a flip list disagrees with a changeset");
        }
      }
    }
    flips.forEach(
        (chain, expected) -> {
          long[] found = {0};
          FlipIndex.find(database, chain, IdPattern.ALL)
              .forEach(
                  list -> list.forEachOffset(offset -> found[0] += chain + offset <= last ? 1 : 0));
          require(found[0] == expected, "a chain has flips that no changeset made");
        });
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ArchiveDamagedException(otherwise);
    }
  }
}
