package org.rdfgit.internal.layout.files;

import java.util.List;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.RenamedStatements;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Prefixes;

/** Renames IRIs in the files of a tree, each where it stands. */
final class FileRenamer {
  private final Archive archive;
  private final IriRenames renames;
  private final RenamedStatements statements;

  FileRenamer(Archive archive, IriRenames renames) {
    this.archive = archive;
    this.renames = renames;
    statements = new RenamedStatements(archive, renames);
  }

  /** Returns a file that parses with the new IRIs. It is the same blob if it has no old one. */
  Blob rename(FileUpdater file, Blob blob, ParsedFile parsed) {
    Changeset changes = statements.changes(parsed.quads().cursor());
    if (changes.isEmpty()) {
      return blob;
    }
    QuadSet target = QuadSet.of(changes.applyTo(parsed.quads().cursor()), archive.scratch());
    Prefixes prefixes = renames.prefixes(new Prefixes(parsed.result().prefixes()));
    return file.update(blob, target, prefixes, statement -> false, List::of);
  }
}
