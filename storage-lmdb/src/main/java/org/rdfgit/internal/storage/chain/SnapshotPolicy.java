package org.rdfgit.internal.storage.chain;

import java.util.Optional;

/** Decides when a version starts a new chain. */
@FunctionalInterface
public interface SnapshotPolicy {
  /** The default, which never snapshots a small dataset for a handful of changes. */
  SnapshotPolicy AUTO = auto(4096);

  /**
   * What a chain would be with one more version.
   *
   * @param size the statements of that version
   * @param depth the versions from the snapshot to it
   * @param lineFlips the flips on that line
   * @param chainFlips the flips of the whole chain, on all its branches
   * @param changeRatios the sum, over that line, of each version's difference from the snapshot as
   *     a share of the statements of both
   * @param slowdown the time that the chain's latest version took to store, over that of its first
   */
  record Growth(
      long size,
      int depth,
      long lineFlips,
      long chainFlips,
      double changeRatios,
      double slowdown) {}

  boolean startsChain(Growth growth);

  /**
   * Starts a chain once a line's flips pass a quarter of the dataset, or all branches' flips pass
   * the dataset. A snapshot of n statements thus follows at least n/4 flips, which bounds the
   * amortised cost of a commit, and a scan skips at most n dead entries.
   */
  static SnapshotPolicy auto(long leastFlips) {
    return growth -> {
      long allowed = Math.max(leastFlips, growth.size() / 4);
      return growth.lineFlips() > allowed || growth.chainFlips() > 4 * allowed;
    };
  }

  /**
   * Reads {@code auto}, {@code never}, {@code periodic:N}, {@code change-ratio:X} or {@code
   * time:X}.
   */
  static Optional<SnapshotPolicy> parse(String text) {
    int colon = text.indexOf(':');
    String number = text.substring(colon + 1);
    double limit = number.matches("[0-9]{1,9}(?:\\.[0-9]+)?") ? Double.parseDouble(number) : 0;
    SnapshotPolicy policy =
        switch (limit > 0 ? text.substring(0, colon + 1) : text + '.') {
          case "auto." -> AUTO;
          case "never." -> growth -> false;
          case "periodic:" -> growth -> growth.depth() > limit;
          case "change-ratio:" -> growth -> growth.changeRatios() >= limit;
          case "time:" -> growth -> growth.slowdown() > limit;
          default -> null;
        };
    return Optional.ofNullable(policy);
  }
}
