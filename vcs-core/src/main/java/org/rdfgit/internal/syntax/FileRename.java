package org.rdfgit.internal.syntax;

import java.util.function.BiFunction;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.term.IriRenames;

/** New IRIs to write into a file that parses. */
public record FileRename(RdfFile file, IriRenames renames, Scratch scratch) {
  /**
   * Edits the whole text in memory, and stores it in the file's encoding and compression.
   *
   * @param pass renames a text from the scope at its start; see {@link DeclarationMoves}
   */
  public Spool rewrite(BiFunction<RenameScope, String, String> pass) {
    SourceText text = file.text();
    String old = text.readAll();
    String edited =
        new DeclarationMoves(renames)
            .apply(moves -> pass.apply(RenameScope.of(moves, file.base()), old));
    return text.store(out -> out.accept(edited), scratch);
  }
}
