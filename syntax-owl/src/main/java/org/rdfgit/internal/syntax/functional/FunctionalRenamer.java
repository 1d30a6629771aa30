package org.rdfgit.internal.syntax.functional;

import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.UneditableException;

/** Renames IRIs where they stand. */
final class FunctionalRenamer {
  private FunctionalRenamer() {}

  static Spool rename(FileRename rename) {
    throw new UneditableException("its syntax cannot be renamed in place yet");
  }
}
