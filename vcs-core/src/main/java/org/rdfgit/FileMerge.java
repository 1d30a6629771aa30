package org.rdfgit;

import java.io.OutputStream;
import java.util.List;

/** The result of merging three files. */
public interface FileMerge {
  /** Returns the conflicts that are marked in the text. */
  List<Conflict> conflicts();

  /** Writes the merged file. */
  void writeTo(OutputStream out);
}
