package org.rdfgit;

/**
 * A place in a file.
 *
 * @param file the file as the caller named it, or its path in the tree
 * @param line the line from 1, or 0 when the parser gives none
 * @param column the column from 1, or 0 when the parser gives none
 */
public record Place(String file, long line, long column) {
  /** Returns {@code file:line:column}, without the parts that are unknown. */
  @Override
  public String toString() {
    if (line <= 0) {
      return file;
    }
    return column <= 0 ? file + ":" + line : file + ":" + line + ":" + column;
  }
}
