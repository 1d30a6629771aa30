package org.rdfgit.internal.storage.succinct;

/** An immutable sequence of non-negative integers, indexed from 0. Thread-safe. */
public interface Ints {
  int size();

  int get(int index);

  /** In the ascending range {@code [from, to)}, finds the first value not below {@code value}. */
  default int lowerBound(int from, int to, int value) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (get(middle) >= value) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** In an ascending sequence, returns the index of a value, or -1. */
  default int indexOf(int value) {
    int index = lowerBound(0, size(), value);
    return index < size() && get(index) == value ? index : -1;
  }
}
