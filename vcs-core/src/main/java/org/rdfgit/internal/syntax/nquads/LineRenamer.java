package org.rdfgit.internal.syntax.nquads;

import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.DeclarationMoves;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.RenameScope;
import org.rdfgit.internal.syntax.SourceText;
import org.rdfgit.internal.syntax.turtle.TurtleRenamer;

/** Renames IRIs in N-Triples or N-Quads as a stream. Every line keeps its place. */
final class LineRenamer {
  private LineRenamer() {}

  static Spool rename(FileRename rename) {
    SourceText text = rename.file().text();
    TurtleRenamer lines =
        new TurtleRenamer(
            RenameScope.of(new DeclarationMoves(rename.renames()), rename.file().base()));
    return text.store(
        out -> text.forEachLine(line -> out.accept(lines.rename(line))), rename.scratch());
  }
}
