package org.rdfgit.internal.archive;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.rdfgit.internal.quads.QuadSet;

/** Keeps what parsing a file gave, so that a file that did not change is not parsed again. */
public interface ParseCache {
  /** A text and sets, whose meaning is the caller's. The first set has every id that they use. */
  record Entry(String header, List<QuadSet> sets) {}

  Optional<Entry> get(String key);

  /** Stores entries, replacing those of the same keys, and may evict any that is not in use. */
  void putAll(Map<String, Supplier<Entry>> entries, Set<String> inUse);
}
