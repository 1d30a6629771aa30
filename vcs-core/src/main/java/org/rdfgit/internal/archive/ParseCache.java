package org.rdfgit.internal.archive;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rdfgit.internal.quads.QuadSet;

/** Keeps what parsing a file gave, so that a file that did not change is not parsed again. */
public interface ParseCache {
  /** A text and sets of ids, whose meaning is the caller's. */
  record Entry(String header, List<QuadSet> sets) {}

  Optional<Entry> get(String key);

  /** Stores entries, replacing those of the same keys, and may evict any that is not in use. */
  void putAll(Map<String, Entry> entries, Set<String> inUse);
}
