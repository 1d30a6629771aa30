package org.rdfgit.internal.spill;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.rdfgit.internal.base.Cursor;

/** Sorts any number of strings by code point, keeping duplicates. */
public final class TextSorter {
  private final ByteSorter bytes;

  public TextSorter(Scratch scratch) {
    bytes = new ByteSorter(scratch);
  }

  public void add(String text) {
    bytes.add(text.getBytes(UTF_8));
  }

  /** Returns everything added so far. It may be called again. */
  public Cursor<String> sorted() {
    return bytes.sorted().map(text -> new String(text, UTF_8));
  }
}
