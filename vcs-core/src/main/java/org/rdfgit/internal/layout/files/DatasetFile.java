package org.rdfgit.internal.layout.files;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;

/**
 * What one file adds to a dataset: its statements, with its twins numbered after earlier files'.
 */
final class DatasetFile {
  private final Archive archive;
  final ParsedFile parsed;

  /** By the id of a shape's first label: how many twins earlier files have, where they have any. */
  private final Int2IntMap earlierTwins = new Int2IntOpenHashMap();

  private final Supplier<QuadSet> renumbered = Lazy.of(this::renumber);

  /** Numbers a file's structures, and adds them to the count of twins so far. */
  DatasetFile(Archive archive, ParsedFile parsed, Int2IntOpenHashMap twins) {
    this.archive = archive;
    this.parsed = parsed;
    Cursor<IdQuad> counts = parsed.structureCounts().cursor();
    for (IdQuad count; (count = counts.next()) != null; ) {
      int earlier = twins.addTo(count.s(), count.p());
      if (earlier > 0) {
        earlierTwins.put(count.s(), earlier);
      }
    }
  }

  boolean isSameAs(@Nullable DatasetFile other) {
    return other != null
        && parsed.isSameAs(other.parsed)
        && earlierTwins.equals(other.earlierTwins);
  }

  QuadSet quads() {
    return earlierTwins.isEmpty() ? parsed.quads() : renumbered.get();
  }

  private QuadSet renumber() {
    QuadSet structures =
        Twins.renumbered(archive, parsed.quads().cursor().filter(IdQuad::hasBlank), earlierTwins);
    QuadSet ground = parsed.quads().filter(quad -> !quad.hasBlank(), archive.scratch());
    return QuadSet.union(List.of(ground, structures), archive.scratch());
  }
}
