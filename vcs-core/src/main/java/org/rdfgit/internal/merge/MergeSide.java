package org.rdfgit.internal.merge;

import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.layout.SyntaxRules;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.spill.Scratch;

/**
 * One side of a merge: its statements, and what it did to the base.
 *
 * @param name the word for it in a sentence
 */
record MergeSide(
    String name,
    QuadSource quads,
    SyntaxRules rules,
    Changeset changes,
    QuadSource added,
    QuadSource removed) {
  static final String WE = "we";

  /** Makes {@link FileVersions#OURS} or {@link FileVersions#THEIRS}. */
  static MergeSide of(
      int side, QuadSource quads, SyntaxRules rules, Changeset changes, Scratch scratch) {
    return new MergeSide(
        side == FileVersions.OURS ? WE : "they",
        quads,
        rules,
        changes,
        Overlay.of(changes.added(), scratch),
        Overlay.of(changes.removed(), scratch));
  }

  boolean changed(IdQuad quad) {
    return changes.added().contains(quad) || changes.removed().contains(quad);
  }

  Cursor<IdQuad> changed(IdPattern pattern) {
    return SortedQuads.compare(removed.find(pattern), added.find(pattern), pattern.rotation())
        .map(IdChange::quad);
  }
}
