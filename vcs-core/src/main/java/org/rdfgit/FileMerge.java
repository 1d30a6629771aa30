package org.rdfgit;

import java.util.List;
import java.io.OutputStream;

/** The result of merging three files. */
public interface FileMerge {
  /** Returns the conflicts that are marked in the text. */
  List<Conflict> conflicts();

  /** Writes the merged file. */
  void writeTo(OutputStream out);
}
