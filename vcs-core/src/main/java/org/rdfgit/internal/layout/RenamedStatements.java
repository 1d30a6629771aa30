package org.rdfgit.internal.layout;

import java.util.BitSet;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.term.IriRenames;

/** Finds what renaming IRIs does to some statements. Blank nodes keep their labels. */
public final class RenamedStatements {
  private final Archive archive;
  private final IriRenames renames;
  private final BitSet seen = new BitSet();
  private final BitSet renamed = new BitSet();

  public RenamedStatements(Archive archive, IriRenames renames) {
    this.archive = archive;
    this.renames = renames;
  }

  /** Returns the changes to statements that are in natural order. They need not be net. */
  public Changeset changes(Cursor<IdQuad> statements) {
    QuadSet old = QuadSet.of(statements.filter(this::isRenamed), archive.scratch());
    QuadSet now =
        StatementEncoder.collect(
            archive,
            old.cursor().map(archive.dictionary()::decode).map(renames::statement)::forEach);
    return new Changeset(now, old.minus(now, archive.scratch()));
  }

  public boolean isRenamed(IdQuad quad) {
    return isRenamed(quad.s())
        || isRenamed(quad.p())
        || isRenamed(quad.o())
        || (quad.g() != IdQuad.DEFAULT_GRAPH && isRenamed(quad.g()));
  }

  private boolean isRenamed(int id) {
    if (!seen.get(id)) {
      seen.set(id);
      String term = archive.dictionary().term(id);
      renamed.set(id, !renames.term(term).equals(term));
    }
    return renamed.get(id);
  }
}
