package org.rdfgit.internal.layout.files;

import java.util.List;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.Labeller;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.blank.TooSymmetricException;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.quads.SortedQuads;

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
    QuadSet relabelled =
        relabelled(archive, intended.applyTo(base.find(IdPattern.ALL)).filter(IdQuad::hasBlank));
    Cursor<IdQuad> got = actual.applyTo(base.find(IdPattern.ALL)).filter(IdQuad::hasBlank);
    return SortedQuads.compare(relabelled.cursor(), got, Rotation.SPO).next() == null;
  }

  /** Returns statements in natural order under the labels that one file of them would have. */
  static QuadSet relabelled(Archive archive, Cursor<IdQuad> quads) {
    QuadSet.Builder ground = new QuadSet.Builder(archive.scratch());
    StructureFinder finder = new StructureFinder(archive.scratch());
    for (IdQuad quad; (quad = quads.next()) != null; ) {
      if (quad.hasBlank()) {
        finder.accept(archive.dictionary().decode(quad));
      } else {
        ground.add(quad);
      }
    }
    Labeller labeller = new Labeller(archive.scratch());
    try {
      finder.structures().forEach(labeller::add);
    } catch (TooSymmetricException e) {
      throw e.in("the dataset");
    }
    QuadSet structures =
        StatementEncoder.collect(archive, sink -> labeller.finish(sink, (label, count) -> {}));
    return QuadSet.union(List.of(ground.build(), structures), archive.scratch());
  }
}
