package org.rdfgit.internal.layout.files;

import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.Labeller;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.term.Statement;

/** Compares changesets whose blank nodes may be labelled differently. */
final class Isomorphism {
  private Isomorphism() {}

  /**
   * Tells whether two net changesets lead to isomorphic datasets.
   *
   * @param actual one that leads to derived labels
   */
  static boolean sameEffect(
      Archive archive, QuadSource base, Changeset intended, Changeset actual) {
    Changeset difference = intended.inverse().then(actual, archive.scratch());
    if (difference.isEmpty()
        || difference.cursor().filter(change -> !change.quad().hasBlank()).next() != null) {
      return difference.isEmpty();
    }
    Labeller labeller = new Labeller(archive.scratch());
    Cursor<Statement> wanted =
        intended
            .applyTo(base.find(IdPattern.ALL))
            .filter(IdQuad::hasBlank)
            .map(archive.dictionary()::decode);
    StructureFinder.structuresOf(wanted, archive.scratch()).forEach(labeller::add);
    QuadSet relabelled =
        StatementEncoder.collect(archive, sink -> labeller.finish(sink, (label, count) -> {}));
    Cursor<IdQuad> got = actual.applyTo(base.find(IdPattern.ALL)).filter(IdQuad::hasBlank);
    return SortedQuads.compare(relabelled.cursor(), got, Rotation.SPO).next() == null;
  }
}
