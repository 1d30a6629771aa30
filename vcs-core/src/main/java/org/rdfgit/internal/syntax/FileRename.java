package org.rdfgit.internal.syntax;

import java.util.function.UnaryOperator;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.term.IriRenames;

/** New IRIs to write into a file that parses. */
public record FileRename(RdfFile file, IriRenames renames, Scratch scratch) {
  /** Edits the whole text in memory, and stores it in the file's encoding and compression. */
  public Spool rewrite(UnaryOperator<String> editor) {
    SourceText text = file.text();
    String edited = editor.apply(text.readAll());
    return text.store(out -> out.accept(edited), scratch);
  }
}
