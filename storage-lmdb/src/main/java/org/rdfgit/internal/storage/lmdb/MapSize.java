package org.rdfgit.internal.storage.lmdb;

/**
 * Chooses the size of LMDB's map, in bytes.
 *
 * <p>On Windows LMDB sets the length of its file to that of the map. So room is worked out from the
 * pages in use, never from the file's length; and no map is smaller than the file, which cannot be
 * cut while another process has it mapped.
 */
final class MapSize {
  /** A multiple of every page size. */
  private static final long STEP = 1 << 20;

  /** A write that finds the map full starts again, so a small map grows fast. */
  private static final long SMALL = 256 << 20;

  private MapSize() {}

  /** Returns the size that leaves room for half as much data again. */
  static long forData(long usedBytes, long fileBytes) {
    long wanted = usedBytes + Math.max(STEP, usedBytes / 2);
    return Math.max(fileBytes, (wanted + STEP - 1) / STEP * STEP);
  }

  /** Returns the size to try after a write has found a map full. */
  static long afterFull(long mapBytes) {
    return mapBytes * (mapBytes < SMALL ? 4 : 2);
  }
}
