package org.rdfgit.internal.storage.pack;

import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.storage.index.QuadIndex;
import org.rdfgit.internal.storage.index.Slice;

/**
 * Which positions of one rotation a version has. It asks the version layer about each until that
 * has cost about as much as a bitmap of them all, and from then on scans, counts and skips by
 * words. Thread-safe: a race only repeats work.
 */
final class VersionPositions {
  private final QuadIndex index;
  private final VersionLayer layer;
  private final Rotation rotation;
  private final int version;
  private volatile long @Nullable [] bitmap;
  private int probes;

  VersionPositions(QuadIndex index, VersionLayer layer, Rotation rotation, int version) {
    this.index = index;
    this.layer = layer;
    this.rotation = rotation;
    this.version = version;
    bitmap = rotation == Rotation.SPO ? layer.bitmap(version).orElse(null) : null;
  }

  /** Returns the bitmap, if there is one or it pays to make one before that many more probes. */
  long @Nullable [] bitmap(long coming) {
    long[] bits = bitmap;
    if (bits == null && probes + coming > index.size()) {
      bits = new long[index.size() / Long.SIZE + 1];
      for (int position = 0; position < index.size(); position++) {
        bits[position >>> 6] |=
            layer.holds(index.number(rotation, position), version) ? 1L << position : 0;
      }
      bitmap = bits;
    }
    return bits;
  }

  boolean has(int position) {
    long[] bits = bitmap(1);
    if (bits != null) {
      return (bits[position >>> 6] & 1L << position) != 0;
    }
    probes++;
    return layer.holds(index.number(rotation, position), version);
  }

  /** Returns the first entry of a slice, from one on, that the version has; else the end. */
  int next(Slice slice, int from) {
    long[] bits = bitmap;
    int entry = from;
    if (bits == null || slice.list() != null) {
      while (entry < slice.to() && !has(slice.position(entry))) {
        entry++;
      }
      return entry;
    }
    while (entry < slice.to() && bits[entry >>> 6] >>> entry == 0) {
      entry = (entry | 63) + 1;
    }
    return entry >= slice.to()
        ? slice.to()
        : Math.min(slice.to(), entry + Long.numberOfTrailingZeros(bits[entry >>> 6] >>> entry));
  }

  /** Where a walk over a slice has got to, and how many of the version's entries lie behind it. */
  record Walk(int entry, long passed) {}

  /** Passes over up to {@code most} of the version's entries at the start of a slice. */
  Walk pass(Slice slice, long most) {
    long[] bits = slice.list() == null ? bitmap(Math.min(most, slice.size())) : null;
    int entry = slice.from();
    long passed = 0;
    while (entry < slice.to() && passed < most) {
      if (bits != null
          && (entry & 63) == 0
          && slice.to() - entry >= Long.SIZE
          && most - passed >= Long.SIZE) {
        passed += Long.bitCount(bits[entry >>> 6]);
        entry += Long.SIZE;
      } else {
        passed += has(slice.position(entry++)) ? 1 : 0;
      }
    }
    return new Walk(entry, passed);
  }
}
