package org.rdfgit.internal.syntax.turtle;

import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.UneditableException;

/** Renames IRIs where they stand. */
final class TurtleRenamer {
  private TurtleRenamer() {}

  static Spool rename(FileRename rename) {
    throw new UneditableException("its syntax cannot be renamed in place yet");
  }
}
