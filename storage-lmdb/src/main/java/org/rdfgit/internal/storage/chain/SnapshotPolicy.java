package org.rdfgit.internal.storage.chain;

/** Decides when a version starts a new chain. */
@FunctionalInterface
public interface SnapshotPolicy {
  /** The default, which never snapshots a small dataset for a handful of changes. */
  SnapshotPolicy AUTO = auto(4096);

  /**
   * Decides for one version. Both counts include its own changes.
   *
   * @param size the statements of the version
   * @param lineFlips the flips from the snapshot to the version
   * @param chainFlips the flips of the whole chain, on all its branches
   */
  boolean startsChain(long size, long lineFlips, long chainFlips);

  /**
   * Starts a chain once a line's flips pass a quarter of the dataset, or all branches' flips pass
   * the dataset. A snapshot of n statements thus follows at least n/4 flips, which bounds the
   * amortised cost of a commit, and a scan skips at most n dead entries.
   */
  static SnapshotPolicy auto(long leastFlips) {
    return (size, lineFlips, chainFlips) -> {
      long allowed = Math.max(leastFlips, size / 4);
      return lineFlips > allowed || chainFlips > 4 * allowed;
    };
  }
}
