package org.rdfgit.internal.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.rdfgit.Place;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.term.Prefixes;

/** What a tree means, and which tree means a given change. */
public interface Layout {
  /** A whole dataset. */
  record Whole(QuadSet quads, Notes notes) {}

  /** A net changeset, and the notes of the dataset that it leads to. */
  record Delta(Changeset changes, Notes notes) {}

  /** A tree that was made from another, and how its dataset differs. */
  record Step(Tree tree, Delta delta) {}

  /** What a path is to a layout. */
  enum Role {
    /** A file of the dataset, which people edit. */
    DATA,
    /** A part of a record that only the layout may extend. */
    SEQUENCE,
    OTHER
  }

  /** Reads a tree without knowing anything of its parent's dataset. */
  Whole read(Revision revision);

  /** Returns what changed from a dataset to a tree, at a cost that follows the change if it can. */
  Delta changes(Dataset before, Revision after);

  /**
   * Returns a tree that holds a dataset with changes made. They need not be net.
   *
   * @param prefixes the prefixes that the result should have
   * @param origins trees that the additions come from, which show where they belong
   */
  Step apply(Dataset base, Changeset changes, Prefixes prefixes, List<Revision> origins);

  /** Returns what finds the file and line of a statement of a revision, where it has any. */
  Function<IdQuad, Optional<Place>> places(Revision revision);

  Role roleOf(Revision revision, String path);

  /** Merges the statements and the text of one data file, unless a version cannot be read. */
  Optional<Blob> mergeFile(
      Revision frame, String path, Optional<Blob> base, Blob ours, Blob theirs);

  /** Returns the tree of a dataset that was made from another in steps, as if it took one. */
  Tree squash(Dataset base, Dataset edited);

  /** Completes a tree that somebody edited by hand, and warns of what they may not expect. */
  Tree seal(Revision parent, Revision edited);

  /** Returns what a change to one file does to its own statements, if it has any. */
  Optional<Changeset> fileChanges(Revision before, Revision after, String path);

  /** Tells whether catching up from a known ancestor, however far, beats reading a tree whole. */
  boolean prefersCatchingUp();
}
