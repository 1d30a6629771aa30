package org.rdfgit.internal.storage.succinct;

import org.rdfgit.internal.spill.Region;
import org.rdfgit.internal.spill.Scratch;

/** A working array that may be larger than the heap. */
public final class IntColumn {
  private final Region memory;

  public IntColumn(int size, Scratch scratch) {
    memory = scratch.allocate((long) size * Integer.BYTES);
  }

  public int get(int index) {
    return memory.getInt((long) index * Integer.BYTES);
  }

  public void set(int index, int value) {
    memory.putInt((long) index * Integer.BYTES, value);
  }

  /** Adds one, and returns the value from before. */
  public int increment(int index) {
    int value = get(index);
    set(index, value + 1);
    return value;
  }
}
