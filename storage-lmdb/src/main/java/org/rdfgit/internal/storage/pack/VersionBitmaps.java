package org.rdfgit.internal.storage.pack;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.storage.succinct.ByteStrings;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RoaringBitmap;

/**
 * The version layer {@code tpv}, for few and bulky versions: the statements of each version. It is
 * {@link ByteStrings} of RoaringBitmap's portable format.
 */
final class VersionBitmaps implements VersionLayer {
  private final ByteStrings stored;
  private final int quads;
  private final AtomicReferenceArray<SoftReference<long[]>> loaded;

  VersionBitmaps(WordReader in, int quads) {
    this.quads = quads;
    stored = new ByteStrings(in);
    loaded = new AtomicReferenceArray<>(stored.size());
  }

  /** Returns each version's bitmap as it is stored, from the statements that flip in each. */
  static Cursor<byte[]> serialise(List<RoaringBitmap> steps) {
    RoaringBitmap version = new RoaringBitmap();
    return Cursor.over(steps)
        .map(
            step -> {
              version.xor(step);
              version.runOptimize();
              ByteBuffer bytes = ByteBuffer.allocate(version.serializedSizeInBytes());
              version.serialize(bytes);
              return bytes.array();
            });
  }

  private long[] bits(int version) {
    SoftReference<long[]> known = loaded.get(version);
    long[] bits = known == null ? null : known.get();
    if (bits == null) {
      RoaringBitmap bitmap = new RoaringBitmap();
      Uncheck.run(() -> bitmap.deserialize(ByteBuffer.wrap(stored.get(version))));
      bits = Arrays.copyOf(BitSetUtil.toLongArray(bitmap), quads / Long.SIZE + 1);
      loaded.set(version, new SoftReference<>(bits));
    }
    return bits;
  }

  @Override
  public boolean holds(int quad, int version) {
    return (bits(version)[quad >>> 6] & 1L << quad) != 0;
  }

  @Override
  public IntArrayList flips(int quad) {
    IntArrayList versions = new IntArrayList(4);
    for (int version = 0; version < stored.size(); version++) {
      if (holds(quad, version) == (versions.size() % 2 == 0)) {
        versions.add(version);
      }
    }
    return versions;
  }

  @Override
  public Optional<long[]> bitmap(int version) {
    return Optional.of(bits(version));
  }

  @Override
  public Optional<int[]> difference(int a, int b, long mostSteps) {
    long[] first = bits(a);
    long[] second = bits(b);
    if (first.length > 8 * mostSteps) {
      return Optional.empty();
    }
    BitSet differing = BitSet.valueOf(first);
    differing.xor(BitSet.valueOf(second));
    return differing.cardinality() > mostSteps
        ? Optional.empty()
        : Optional.of(differing.stream().toArray());
  }
}
